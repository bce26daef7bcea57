// What must hold on every S3 server. `checksSignatures` is false only for the stand-in, and `joinsDuringParts` only for
// Garage, which may refuse to complete an upload while one of its parts is being sent again.

import { once } from 'node:events';
import { request } from 'node:http';
import { createCipher } from '@acs/crypto';
import { open, upload } from '@acs/direct/client';
import { audit, rotate, sweep } from '@acs/rotation';
import { memoryDriver } from '@acs/storage';
import { createTenants } from '@acs/tenants';
import { codeOf, failureOf, flip, readAll, sampleBytes, sha256, sleep, until } from '@acs/testkit';
import type { TestS3 } from '@acs/testkit/s3';
import { faults } from '@acs/testkit/server';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import {
  isCopy,
  isPart,
  isPresigned,
  large,
  masterKey,
  newResumeStore,
  partSize,
  putObject,
  putPart,
  secondKey,
  small,
  thirdKey,
  throughJson,
  using,
} from './set-up.js';

const minute = { expiresInSeconds: 60 };
const tomorrow = () => ({ before: new Date(Date.now() + 86_400_000) });

export function directSuite(startServer, { checksSignatures = true, joinsDuringParts = true } = {}) {
  const testSigned = (name, run) => checksSignatures && test(name, run);
  let s3: TestS3;
  beforeAll(async () => {
    s3 = await startServer();
  });
  afterEach(() => s3.server.reset());
  afterAll(() => s3?.close());

  const tenants = () => createTenants({ cipher: createCipher({ keys: masterKey }), driver: memoryDriver() });
  const setUps = [
    ['one key', () => ({})],
    ['several master keys', () => ({ cipher: { keys: [masterKey, secondKey] } })],
    ['the header in metadata', () => ({ storage: { header: 'metadata' } })],
    [
      'a tenant key and a prefix',
      () => ({
        cipher: { keys: tenants().key() },
        storage: { prefix: 'acme', context: (key) => ({ key, tenant: 'a' }) },
      }),
    ],
  ];

  describe.each(setUps)('with %s', (name, optionsOf) => {
    test.each([
      ['an empty', new Uint8Array(0)],
      ['a small', small],
      ['a large', large],
    ])('%s file goes up, Node reads it, and the client reads ranges of it', async (_, bytes) => {
      const options = optionsOf();
      const { files, direct, send, holds } = using(s3, options);
      const key = `${name}/é +%20?${bytes.length}`;
      const attributes = { contentType: 'video/mp4', metadata: { note: 'é' }, context: { owner: 'me' } };
      const ticket = await send(key, bytes, attributes);
      expect(await files.exists(key)).toBe(false);
      const writes = s3.server.requests.filter(isPresigned);
      expect(writes.filter(({ url }) => !url.pathname.startsWith(`/${s3.bucket}/.acs/`))).toEqual([]);

      const info = await using(s3, options).direct.finishUpload(ticket.id, { verify: bytes === large });
      expect(info).toMatchObject({ key, size: bytes.length, contentType: 'video/mp4', metadata: { note: 'é' } });
      expect({ ...info, lastModified: 0 }).toEqual({ ...(await files.head(key)), lastModified: 0 });
      expect(await holds(key, bytes)).toBe(true);

      const file = await open(throughJson(await direct.startDownload(key, { ...minute, context: { owner: 'me' } })));
      expect([file.size, await sha256(await readAll(file.read()))]).toEqual([bytes.length, await sha256(bytes)]);
      const offset = Math.floor(bytes.length / 2);
      expect(await readAll(file.read({ offset, length: 99 }))).toEqual(bytes.slice(offset, offset + 99));
      expect(await readAll(file.read({ suffix: 3 }))).toEqual(bytes.slice(-3));
      file.close();
    });

    test('the files are ordinary ones, which can be copied and rotated', async () => {
      const options = optionsOf();
      const prefix = `ordinary/${name}`;
      const before = using(s3, { ...options, storage: { ...options.storage, prefix } });
      const previousKeys = options.cipher?.keys ?? masterKey;
      const after = using(s3, { cipher: { keys: thirdKey, previousKeys }, storage: { ...options.storage, prefix } });
      await before.store('small', small);
      await before.store('large', large);
      for (const key of ['small', 'large']) await before.files.copy(key, `${key} copy`);
      expect(await rotate(after.files, { assumeNoWriters: true })).toMatchObject({ rotated: 4, failed: 0 });
      const rotated = using(s3, { cipher: { keys: thirdKey }, storage: { ...options.storage, prefix } });
      for (const [key, bytes] of Object.entries({ small, large }))
        expect([await rotated.holds(key, bytes), await rotated.holds(`${key} copy`, bytes)]).toEqual([true, true]);
    });
  });

  describe('an upload', () => {
    test('survives a failed part, and one whose answer is lost', async () => {
      const { store, holds, partsSent } = using(s3);
      s3.server.fail(faults.answer(503), { when: isPart(1), times: 2 });
      s3.server.fail(faults.cutAfter(0), { when: isPart(2), times: 1 });
      s3.server.fail(faults.reset, { when: isPart(3), times: 1 });
      await store('failed', large);
      expect([partsSent().sort(), await holds('failed', large)]).toEqual([[1, 1, 1, 2, 2, 3, 3], true]);
    });

    testSigned('survives an expired URL with renew, and says so without', async () => {
      const { direct, start, holds } = using(s3);
      const ticket = await start('expired', large, { expiresInSeconds: 1 });
      await sleep(2500);
      expect(await failureOf(upload(ticket, new Blob([large])))).toMatchObject({ code: 'storage_failed' });
      await upload(ticket, new Blob([large]), { renew: () => direct.resumeUpload(ticket.id) });
      await direct.finishUpload(ticket.id);
      expect(await holds('expired', large)).toBe(true);
    });

    test('goes on after a reload with only the missing parts, and only with the same file', async () => {
      const { direct, start, holds, partsSent } = using(s3);
      const { id, ...first } = await start('reloaded', large);
      const resumeStore = newResumeStore();
      const controller = new AbortController();
      s3.server.fail(() => controller.abort(), { when: isPart(2), times: 1 });
      const interrupted = upload({ id, ...first }, new Blob([large]), {
        resumeStore,
        concurrency: 1,
        signal: controller.signal,
      });
      expect([await failureOf(interrupted), partsSent()]).toEqual([controller.signal.reason, [3, 1, 2]]);
      expect(await codeOf(direct.finishUpload(id))).toBe('truncated');

      s3.server.reset();
      const ticket = throughJson(await using(s3).direct.resumeUpload(id));
      for (const other of [flip(large, 0), flip(large, 3_000_000), flip(large, -1), large.subarray(1)])
        expect(await codeOf(upload(ticket, new Blob([other]), { resumeStore }))).toBe('conflict');
      await upload(ticket, new Blob([large]), { resumeStore });
      expect(partsSent()).toEqual([2]);
      await direct.finishUpload(id);
      expect(await holds('reloaded', large)).toBe(true);
    });

    test('never mixes two files, whichever clients send them', async () => {
      const { direct, start, send, holds, partsSent } = using(s3);
      const other = sampleBytes(large.length, 9);
      const sendOther = (ticket, options = {}) => upload(ticket, new Blob([other]), options);
      const elsewhere = { resumeStore: newResumeStore() };
      const ticket = await send('twice', large);
      s3.server.reset();
      expect(await codeOf(sendOther(ticket))).toBe('conflict');
      expect(await codeOf(sendOther(await direct.resumeUpload(ticket.id), elsewhere))).toBe('conflict');
      expect(partsSent()).toEqual([]);
      // With the first ticket, a client that has no notes sends everything again.
      for (const bytes of [other, large, other])
        await upload(ticket, new Blob([bytes]), { resumeStore: newResumeStore() });
      await direct.finishUpload(ticket.id);
      expect(await holds('twice', other)).toBe(true);

      const shared = await direct.resumeUpload((await start('at once', large)).id);
      const outcomes = await Promise.allSettled([upload(shared, new Blob([large])), sendOther(shared)]);
      expect(outcomes.map(({ reason }) => reason?.code)).toContain('conflict');
      const winner = [large, other][outcomes.findIndex(({ status }) => status === 'fulfilled')];
      if (winner) expect(await holds((await direct.finishUpload(shared.id)).key, winner)).toBe(true);
    });

    test('sends nothing again after a finish that failed', async () => {
      const { direct, send, holds, partsSent } = using(s3);
      const { id } = await send('retried', large);
      s3.server.fail(faults.answer(403), { when: isCopy, times: 1 });
      expect(await codeOf(direct.finishUpload(id))).toBe('storage_failed');
      s3.server.reset();
      await upload(await direct.resumeUpload(id), new Blob([large]));
      await direct.finishUpload(id);
      expect([partsSent(), await holds('retried', large)]).toEqual([[], true]);
    });

    test('to a key that the server cannot use is refused at its start', async () => {
      const { direct, holds } = using(s3);
      for (const key of ['odd//key', 'odd/', '/odd']) {
        const ticket = await direct
          .startUpload(key, { size: small.length })
          .catch((error) => void expect(error.name).toBe('AcsError'));
        if (!ticket) continue;
        await upload(ticket, new Blob([small]));
        await direct.finishUpload(ticket.id);
        expect(await holds(key, small)).toBe(true);
      }
    });

    test('can be finished twice, also at once, and never undoes a later write or delete', async () => {
      const { files, direct, send, holds } = using(s3);
      const { id } = await send('again', large);
      const infos = await Promise.all([direct.finishUpload(id), using(s3).direct.finishUpload(id)]);
      infos.push(await direct.finishUpload(id, { verify: true }));
      expect(infos.map(({ etag }) => etag)).toEqual(Array(3).fill((await files.head('again')).etag));
      expect([await holds('again', large), await codeOf(direct.resumeUpload(id))]).toEqual([true, 'conflict']);
      await files.put('again', small);
      expect([await codeOf(direct.finishUpload(id)), await holds('again', small)]).toEqual(['conflict', true]);
      await files.delete('again');
      expect([await codeOf(direct.finishUpload(id)), await files.exists('again')]).toEqual(['conflict', false]);
    });

    test('keeps to ifAbsent, at its start and at its end', async () => {
      const { files, direct, start, send, holds } = using(s3);
      const { id } = await send('taken', small, { ifAbsent: true });
      await files.put('taken', 'first');
      expect([await codeOf(direct.finishUpload(id)), await codeOf(start('taken', small, { ifAbsent: true }))]).toEqual([
        'conflict',
        'conflict',
      ]);
      await files.delete('taken');
      await direct.finishUpload(id);
      expect([(await direct.finishUpload(id)).size, await holds('taken', small)]).toEqual([small.length, true]);
    });

    test('that is abandoned is counted by audit, and removed by sweep or abortUpload', async () => {
      const { files, direct, start, send, store, keysUnder } = using(s3);
      await sweep(files, tomorrow());
      const ask = (options = {}) => audit(files, { dependsOn: thirdKey, prefix: 'left/', ...options });
      await store('left/whole', small);
      expect([(await ask()).doubts, await keysUnder('.acs/direct/')]).toEqual([[], []]);

      const tickets = [await start('left/a', small), await send('left/b', large), await send('elsewhere', small)];
      const counted = (count) => [expect.stringMatching(`^${count} of the direct uploads were unfinished`)];
      expect(await ask()).toMatchObject({ dependsOnKey: 'unknown', doubts: counted(2) });
      expect((await ask({ prefix: '' })).doubts).toEqual(expect.arrayContaining(counted(3)));
      expect((await audit(using(s3, { storage: { prefix: 'left' } }).files)).doubts).toEqual(counted(2));

      await direct.abortUpload(tickets[2].id);
      expect(await sweep(files, { before: new Date(Date.now() - 60_000) })).toBe(0);
      // The third is the note that `left/whole` was finished.
      expect(await sweep(files, tomorrow())).toBe(3);
      expect([(await ask()).dependsOnKey, await keysUnder('.acs/')]).toEqual(['no', []]);
      for (const ticket of tickets) {
        expect(await codeOf(direct.finishUpload(ticket.id))).toBe('not_found');
        await direct.abortUpload(ticket.id);
      }
      expect(await codeOf(upload(tickets[0], new Blob([small])))).toBe('not_found');
    });
  });

  describe('a download', () => {
    test('goes on where it broke off', async () => {
      const { files, direct } = using(s3);
      await files.put('broken', large);
      const file = await open(await direct.startDownload('broken', minute));
      s3.server.fail(faults.answer(500), { when: isPresigned, times: 1 });
      s3.server.fail(faults.cutAfter(1_000_000), { when: isPresigned, times: 7 });
      expect(await sha256(await readAll(file.read()))).toBe(await sha256(large));
    });

    test('reads one version only, and with renew goes on after a rotation but not after an overwrite', async () => {
      const { files, direct } = using(s3, { storage: { prefix: 'pinned' } });
      const rotated = using(s3, {
        storage: { prefix: 'pinned' },
        cipher: { keys: [secondKey, thirdKey], previousKeys: masterKey },
      });
      await files.put('a', small);
      const pass = await direct.startDownload('a', minute);
      const [plain, renewing] = [
        await open(pass),
        await open(pass, { renew: () => rotated.direct.startDownload('a', minute) }),
      ];
      expect(await rotate(rotated.files, { assumeNoWriters: true })).toMatchObject({ rotated: 1 });
      expect([await codeOf(plain.read()), await readAll(renewing.read())]).toEqual(['conflict', small]);
      await files.put('a', small);
      expect(await codeOf(renewing.read())).toBe('conflict');
      await files.delete('a');
      // SeaweedFS answers 412 to a condition on an object that is gone, as RFC 9110 allows.
      expect(['not_found', 'conflict']).toContain(await codeOf(plain.read()));
    });

    testSigned('expires, and cannot be asked for without its condition', async () => {
      const { files, direct } = using(s3);
      await files.put('expiring', small);
      expect((await fetch((await direct.startDownload('expiring', minute)).url)).ok).toBe(false);
      const pass = await direct.startDownload('expiring', { expiresInSeconds: 1 });
      await sleep(2500);
      expect(await failureOf((await open(pass)).read())).toMatchObject({ code: 'storage_failed', option: 'renew' });
      const file = await open(pass, { renew: () => direct.startDownload('expiring', minute) });
      expect(await readAll(file.read())).toEqual(small);
    });
  });

  describe.each(
    [
      ['inline', small],
      ['inline', large],
      ['metadata', small],
      ['metadata', large],
    ].map(([header, bytes]) => [header, bytes.length, bytes]),
  )('with the header %s, a client that cheats on %i bytes', (header, _, bytes) => {
    const earlier = sampleBytes(10, 5);
    async function begin() {
      const place = using(s3, { storage: { header } });
      await place.files.put('target', earlier);
      await place.files.put('victim', bytes);
      const ticket = await place.start('target', bytes);
      const stolen = await place.stored('victim');
      const own = ticket.detached ? stolen.subarray(0, 11) : Buffer.from(ticket.header, 'base64');
      async function expectRefusal(code, options = {}) {
        expect([
          await codeOf(place.direct.finishUpload(ticket.id, options)),
          await place.holds('target', earlier),
        ]).toEqual([code, true]);
      }
      return { ...place, ticket, stolen, own, expectRefusal };
    }
    const expectTaken = (statuses) => expect(new Set(statuses)).toEqual(new Set([200]));

    test("is refused another file's ciphertext, and cannot try again", async () => {
      const { ticket, stolen, expectRefusal } = await begin();
      expectTaken(await putObject(ticket, stolen));
      await expectRefusal('authentication_failed');
      await expectRefusal('not_found');
    });

    test('is refused plaintext, with or without its header before it', async () => {
      for (const keepsHeader of [false, true]) {
        const { ticket, stolen, own, expectRefusal } = await begin();
        expectTaken(
          await putObject(ticket, Buffer.alloc(stolen.length, 'plain ').fill(own, 0, keepsHeader ? own.length : 0)),
        );
        await expectRefusal('authentication_failed');
      }
    });

    test("is refused another file's segments behind its own header, with verify", async () => {
      const { ticket, stolen, own, expectRefusal } = await begin();
      expectTaken(await putObject(ticket, Buffer.concat([own, stolen.subarray(own.length)])));
      await expectRefusal('authentication_failed', { verify: true });
    });

    test('is refused a wrong length', async () => {
      const { ticket, expectRefusal } = await begin();
      const last = ticket.urlEnds.length;
      s3.server.fail(faults.answer(404), { when: isPart(last), times: 1 });
      const [, seen] = [await failureOf(upload(ticket, new Blob([bytes]))), s3.server.requests.find(isPart(last))];
      const length = Number(seen.headers['content-length']);
      for (let number = 1; number < last; number++)
        await putPart(ticket, number, Buffer.alloc(ticket.segmentsPerPart * (256 * 1024 + 32)));
      for (const wrong of [length - 1, length + 1]) {
        expect(checksSignatures ? [403, 0] : [200]).toContain(await putPart(ticket, last, Buffer.alloc(wrong)));
        await expectRefusal('truncated');
      }
    });

    test('changes nothing with parts after the finish, between the check and the copy, or still on their way', async () => {
      const { direct, ticket, stolen, holds } = await begin();
      await upload(ticket, new Blob([bytes]));
      const length = Number(s3.server.requests.find(isPart(1)).headers['content-length']);
      const headers = { ...ticket.headers, 'content-length': length };
      const slow = request(ticket.urlStart + ticket.urlEnds[0], { method: 'PUT', headers });
      const slowEnded = once(slow, 'response')
        .then(([answer]) => answer.toArray())
        .catch(() => undefined);
      const seen = s3.server.requests.length;
      slow.write(Buffer.alloc(length - 1));
      await until(() => s3.server.requests.length > seen);
      await sleep(100);

      const late = [];
      const sendAgain = async () => late.push(...(await putObject(ticket, stolen)));
      async function cheat() {
        slow.end(Buffer.alloc(1));
        await slowEnded;
        await sendAgain();
      }
      s3.server.fail(faults.after(cheat), { when: isCopy, times: 1 });
      const failure = await direct.finishUpload(ticket.id).then(
        () => undefined,
        (error) => error,
      );
      if (failure && !joinsDuringParts) {
        slow.destroy();
        return expect([failure.code, await holds('target', earlier)]).toEqual(['storage_failed', true]);
      }
      expect(failure).toBeUndefined();
      await sendAgain();
      await direct.finishUpload(ticket.id);
      expect([late.length >= 2, await holds('target', bytes)]).toEqual([true, true]);
    });
  });

  testSigned("a part's URL cannot be made to copy another object, or to name another part", async () => {
    const { direct, driver, start } = using(s3);
    const ticket = await start('copier', small);
    const length = Buffer.from(ticket.header, 'base64').length + small.length + 32;
    await driver.write('private', [Buffer.alloc(length, 'secret')], { metadata: {} });
    const copy = { 'x-amz-copy-source': `/${s3.bucket}/private` };
    const body = Buffer.alloc(length);
    const otherPart = { ...ticket, urlStart: ticket.urlStart.replace('partNumber=1', 'partNumber=2') };
    const statuses = [
      await putPart(ticket, 1, body, copy),
      await putPart({ ...ticket, headers: {} }, 1, body, copy),
      await putPart(ticket, 1, body, { ...copy, 'x-amz-copy-source-range': `bytes=0-${length - 1}` }),
      await putPart(otherPart, 1, body),
    ];
    expect([statuses.includes(200), await codeOf(direct.finishUpload(ticket.id))]).toEqual([false, 'truncated']);
  });

  test('all parts but the last have one size, as R2 requires, whatever the size of the file', async () => {
    const { store, holds } = using(s3);
    for (const size of [partSize - 300, partSize - 1, partSize, 2 * partSize - 256 * 1024]) {
      s3.server.reset();
      await store('edge', large.subarray(0, size));
      const sizes = [1, 2, 3]
        .flatMap((number) => s3.server.requests.filter(isPart(number)))
        .map(({ headers }) => Number(headers['content-length']));
      expect(sizes.slice(0, -1)).toEqual(sizes.slice(0, -1).fill(20 * (256 * 1024 + 32)));
      expect([sizes.at(-1) <= sizes[0], await holds('edge', large.subarray(0, size))]).toEqual([true, true]);
    }
  });
}
