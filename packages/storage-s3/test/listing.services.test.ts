// Listings and keys on real MinIO, SeaweedFS and Garage.

import { audit } from '@acs/rotation';
import { createStorage } from '@acs/storage';
import { codeOf, toArray } from '@acs/testkit';
import { startGarage, startMinio, startSeaweedfs } from '@acs/testkit/s3';
import { DeleteObjectCommand, PutBucketVersioningCommand, PutObjectCommand } from '@aws-sdk/client-s3';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { freshBucket, inByteOrder, minioClientFor } from './real-servers.js';
import { cipher, large, using } from './setup.js';

const [minio, seaweedfs, garage] = await Promise.all([startMinio(), startSeaweedfs(), startGarage()]);
const servers = { minio, seaweedfs, garage };
afterAll(() => Promise.all(Object.values(servers).map((s3) => s3.close())));
beforeEach(() => {
  for (const s3 of Object.values(servers)) s3.server.reset();
});

const numbered = (start, count) => Array.from({ length: count }, (_, n) => start + String(n).padStart(4, '0'));
const inParallel = (seed, keys) =>
  Promise.all([0, 1, 2, 3, 4, 5, 6, 7].map((lane) => seed(keys.filter((_, index) => index % 8 === lane))));
const expected = (all, { prefix = '', after = '' }) =>
  all.filter((key) => key.startsWith(prefix) && Buffer.compare(Buffer.from(key), Buffer.from(after)) > 0);
const versioned = ({ client, bucket }) =>
  client.send(new PutBucketVersioningCommand({ Bucket: bucket, VersioningConfiguration: { Status: 'Enabled' } }));

/** As a reverse proxy does. */
const renameServer = (_request, response, next) => {
  const writeHead = response.writeHead.bind(response);
  response.writeHead = (status, headers) => writeHead(status, { ...headers, server: 'nginx' });
  return next();
};

describe.each(['minio', 'seaweedfs', 'garage'])('on %s', (name) => {
  const s3 = servers[name];

  test('a long listing is whole and in order, also behind a proxy that hides the name of the server', async () => {
    const { seed, bucket } = await freshBucket(s3);
    const all = [...numbered('docs-public/', 300), ...numbered('docs/', 1600), ...numbered('videos/', 100)];
    await inParallel(seed, all);
    s3.server.fail(renameServer);
    for (const prefix of [undefined, 'docs', 'docs/', 'd']) {
      for (const after of [undefined, 'docs-public/0100', 'docs/', 'docs/0000', 'docs/0699', 'docs/1599']) {
        const listed = await toArray(using(s3, { bucket }).files.list({ prefix, after }));
        expect(listed.map(({ key }) => key)).toEqual(expected(all, { prefix, after }));
      }
    }
  });

  test('any prefix and any starting point give the same keys as Amazon S3 would', async () => {
    const { seed, keys } = await freshBucket(s3);
    const folders = ['a/', 'a-b/', 'a-b-c/', 'a b/', 'a/a/', 'a/a.b/', 'a/a0/', 'a+%é/', 'b/', '🔑/', '\uff5e/'];
    const all = inByteOrder([
      'a!',
      'a.txt',
      'a0',
      'a00',
      'a/a-',
      'b0',
      ...folders.flatMap((f) => [`${f}x`, `${f}y z`]),
    ]);
    await seed(all);
    const starts = new Set(all.flatMap((key) => [...key].map((_, end) => [...key].slice(0, end + 1).join(''))));
    const odd = ['/', '/a', 'a//', 'a//x', 'a/./x', 'a/../b', 'a\\x', 'a/x/deeper', `a/${'n'.repeat(300)}/x`, '~'];
    for (const text of [...starts, ...odd])
      expect([text, await keys({ after: text })]).toEqual([text, expected(all, { after: text })]);
    for (const prefix of [...starts, '/', '/a', 'a//', 'a\\'])
      expect([prefix, await keys({ prefix, thorough: true })]).toEqual([prefix, expected(all, { prefix })]);
    for (const prefix of ['a', 'a/', 'a-b', 'a/a', 'a/a/']) {
      for (const after of ['0', 'a', 'a-b/x', 'a-b-c/y', 'a/', 'a/a', 'a/a.b/x', 'a/a/x', 'a0', 'b'])
        expect([prefix, after, await keys({ prefix, after })]).toEqual([
          prefix,
          after,
          expected(all, { prefix, after }),
        ]);
    }
  });

  const merged = {
    minio: { '/x': 'x', '//x': 'x', x__XLDIR__: 'x/' },
    seaweedfs: { '/x': 'x', 'd//e': 'd/e', 'u\\v': 'u/v', '\\x': 'x', 'd/z\\..\\e': 'd/e' },
    garage: { '/x': 'x', '//x': 'x' },
  }[name];

  test.each(Object.entries(merged))('%s is refused, since it would reach %s', async (key, victim) => {
    const { files, bucket, keys } = await freshBucket(s3);
    await files.put(victim, 'kept');
    await files.put('other', 'other');
    s3.server.fail(renameServer);
    for (const call of [
      (each) => each.put(key, 'lost'),
      (each) => each.put(key, large),
      (each) => each.copy('other', key),
      (each) => each.delete(key),
      ...(key.includes('..') ? [(each) => each.get(key), (each) => each.copy(key, 'copy')] : []),
    ]) {
      expect(await codeOf(call(using(s3, { bucket }).files))).toBe('invalid_argument');
    }
    expect(await (await files.get(victim)).text()).toBe('kept');
    expect(await keys()).toEqual(inByteOrder([victim, 'other']));
  });

  test('a file that was stored as /x, and bound to that name, is still read by it', async () => {
    const { seed, driver } = await freshBucket(s3);
    await seed(['/uploads/x'], (key) => cipher.encrypt('kept', { context: { key } }));
    const files = createStorage({ driver, cipher, context: (key) => ({ key }) });
    expect(await (await files.get('/uploads/x')).text()).toBe('kept');
  });

  test('an open upload is reported under each prefix of its key, and no other', async () => {
    const { driver } = await freshBucket(s3);
    await driver.multipart.begin('videos/2026/a', { metadata: {} });
    for (const prefix of [undefined, 'v', 'videos/', 'videos/2026/a'])
      expect(await driver.unlisted({ prefix })).toEqual({ oldVersions: false, unfinishedUploads: true });
    expect(await driver.unlisted({ prefix: 'docs/' })).toEqual({ oldVersions: false, unfinishedUploads: false });
    expect((await driver.unlisted({ prefix: '/videos/' })).hidden).toEqual([expect.stringContaining('"videos/"')]);
  });
});

describe.each(['minio', 'seaweedfs'])('a key beneath another on %s', (name) => {
  test.each([
    ['photos/42', 'photos/42/thumb'],
    ['photos/42/sizes/small', 'photos/42'],
    ['photos/42/thumb', 'photos'],
  ])('with %s, %s is refused', async (first, second) => {
    const { files, driver, keys } = await freshBucket(servers[name]);
    await files.put(first, 'first');
    const refusal = { code: 'invalid_argument', message: expect.stringContaining(`"${first}"`) };
    await expect(files.put(second, 'second')).rejects.toMatchObject(refusal);
    await expect(files.copy(first, second)).rejects.toMatchObject(refusal);
    await expect(driver.multipart.begin(second, { metadata: {} })).rejects.toMatchObject(refusal);
    await files.put(first, 'again');
    expect(await keys({ thorough: true })).toEqual([first]);
  });

  test('writes at the same time each get the right answer, whichever of them is aborted', async () => {
    const { files, keys } = await freshBucket(servers[name]);
    await files.put('taken', 'first');
    const stop = new AbortController();
    const stopped = numbered('stopped/', 8).map((key) =>
      files.put(key, '', { signal: stop.signal, onProgress: () => stop.abort() }).catch(String),
    );
    const [free, hidden] = [numbered('stopped/free/', 12), numbered('taken/', 12)];
    const results = await Promise.allSettled([...free, ...hidden].map((key) => files.put(key, '')));
    await Promise.all(stopped);
    expect(results.map(({ reason }) => reason?.code)).toEqual([
      ...free.map(() => undefined),
      ...hidden.map(() => 'invalid_argument'),
    ]);
    expect(await keys({ prefix: 'stopped/free/' })).toEqual(free);
  });

  test('only one of two writes at the same time is stored', async () => {
    const { files, keys } = await freshBucket(servers[name]);
    const results = await Promise.allSettled(['a', 'a/b'].map((key) => files.put(key, key)));
    expect(await keys()).toEqual(['a', 'a/b'].filter((_, index) => results[index].status === 'fulfilled'));
    expect(await keys()).toHaveLength(1);
  });

  test('an upload is checked again when it completes', async () => {
    const { files, driver } = await freshBucket(servers[name]);
    const upload = { key: 'a/b', metadata: {}, id: await driver.multipart.begin('a/b', { metadata: {} }) };
    const receipt = await driver.multipart.writePart(upload, 1, Uint8Array.of(1), {});
    await files.put('a', 'first');
    expect(await codeOf(driver.multipart.complete(upload, [receipt], {}))).toBe('invalid_argument');
  });
});

test.each(['minio', 'seaweedfs'])('%s shows an old version wherever the pages of its listing end', async (name) => {
  const place = await freshBucket(servers[name]);
  const { client, bucket: Bucket, driver } = place;
  await versioned(place);
  const alike = ['docs/x', 'docs/x.a', 'docs/x.b', 'docs/x.c'];
  await inParallel(place.seed, ['docs-public/a', ...numbered('docs/', 998), ...alike, 'videos/a']);
  expect((await driver.unlisted({})).oldVersions).toBe(false);
  for (const Key of ['docs-public/a', 'docs/0997', ...alike, 'videos/a']) {
    const { VersionId } = await client.send(new PutObjectCommand({ Bucket, Key, Body: 'new' }));
    expect([Key, (await driver.unlisted({})).oldVersions]).toEqual([Key, true]);
    await client.send(new DeleteObjectCommand({ Bucket, Key, VersionId }));
  }
});

describe('MinIO', () => {
  test('keys that it already hides can be used by name, and their folder is reported', async () => {
    const { seed, files, driver } = await freshBucket(minio);
    await seed(['photos/42', 'photos/42/thumb']);
    expect((await driver.unlisted({ prefix: 'photos/42/' })).hidden).toEqual([expect.stringContaining('"photos/42"')]);
    await files.put('photos/42/thumb', 'new');
    expect(await (await files.get('photos/42/thumb')).text()).toBe('new');
    expect((await driver.unlisted({})).hidden).toEqual([expect.stringContaining('.acs/unchecked-writes')]);
  });

  test('a key beneath a delete marker or a reserved name is refused', async () => {
    const place = await freshBucket(minio);
    await versioned(place);
    await place.files.put('a', 'gone');
    await place.files.delete('a');
    for (const key of ['a/b', 'c__XLDIR__/d']) expect(await codeOf(place.files.put(key, ''))).toBe('invalid_argument');
  });

  test('an object is refused above the old versions of a deleted key', async () => {
    const place = await freshBucket(minio);
    await versioned(place);
    await place.files.put('a/b', 'old');
    await place.files.delete('a/b');
    expect(await codeOf(place.files.put('a', ''))).toBe('invalid_argument');
    expect((await place.driver.unlisted({})).oldVersions).toBe(true);
  });

  test('read-only credentials find nothing hidden in a clean bucket', async () => {
    const { bucket, files } = await freshBucket(minio);
    await files.put('photos/1', 'small');
    await files.put('photos/2', large);
    const listing = ['s3:ListBucket', 's3:ListBucketMultipartUploads', 's3:GetBucketVersioning'];
    const reader = using(minio, { bucket, client: await minioClientFor(minio, ['s3:GetObject', ...listing]) });
    expect(await codeOf(reader.files.put('c', ''))).toBe('storage_failed');
    for (const prefix of ['', 'photos/']) {
      const report = await audit(reader.files, { prefix, dependsOn: 'another-key' });
      expect(report).toMatchObject({ dependsOnKey: 'no', covered: { objects: 2 } });
    }
  });

  const unchecked = { dependsOnKey: 'unknown', doubts: [expect.stringContaining('delete .acs/unchecked-writes')] };

  test.each([[['s3:PutObject']], [['s3:PutObject', 's3:GetObject']]])(
    'credentials with only %j still write, and an audit then has a doubt',
    async (actions) => {
      const { bucket, files, client } = await freshBucket(minio);
      const writer = using(minio, { bucket, client: await minioClientFor(minio, actions) });
      await writer.files.put('photos/42/thumb', 'small');
      await writer.files.put('photos/42', large);
      expect(await audit(files, { dependsOn: 'another-key' })).toMatchObject(unchecked);
      await client.send(new DeleteObjectCommand({ Bucket: bucket, Key: '.acs/unchecked-writes' }));
      expect((await audit(files, { dependsOn: 'another-key' })).doubts).toEqual([]);
    },
  );

  test('a write that another process hides just before it lands leaves a doubt', async () => {
    const { bucket, files, seed } = await freshBucket(minio);
    const client = minio.connect();
    const overtake = (next) => async (args) => {
      if (args.input.Key === 'a/b' && args.input.Body) await seed(['a']);
      return next(args);
    };
    client.middlewareStack.add(overtake, { step: 'initialize' });
    await using(minio, { bucket, client }).files.put('a/b', 'hidden');
    expect(await audit(files, { dependsOn: 'another-key' })).toMatchObject(unchecked);
  });

  test('credentials for one exact prefix list all of it', async () => {
    const { bucket, seed } = await freshBucket(minio);
    const all = [...numbered('t/docs-public/', 300), ...numbered('t/docs/', 1600), ...numbered('t/videos/', 100)];
    await inParallel(seed, all);
    const client = await minioClientFor(minio, ['s3:ListBucket'], { StringEquals: { 's3:prefix': ['t/'] } });
    for (const after of [undefined, 't/docs/0100']) {
      const listed = await toArray(using(minio, { bucket, client }).files.list({ prefix: 't/', after }));
      expect(listed.map(({ key }) => key)).toEqual(expected(all, { after }));
    }
  });

  test('after a restart, an upload over an existing object is still found, and can complete', async () => {
    const { files, driver, read } = await freshBucket(minio);
    await files.put('a/b', 'old');
    const upload = { key: 'a/b', metadata: {}, id: await driver.multipart.begin('a/b', { metadata: {} }) };
    const receipt = await driver.multipart.writePart(upload, 1, Uint8Array.of(7), {});
    await minio.restart();
    expect((await driver.unlisted({})).unfinishedUploads).toBe(false);
    expect((await driver.unlisted({ thorough: true })).unfinishedUploads).toBe(true);
    await driver.multipart.complete(upload, [receipt], {});
    expect(await read('a/b')).toEqual(Uint8Array.of(7));
  });
});

describe('SeaweedFS', () => {
  test('a thorough listing finds what another tool hid, and each can be read', async () => {
    const { seed, keys, files, driver, write } = await freshBucket(seaweedfs);
    const all = ['.uploads/x', 'photos/42', 'photos/42-b', 'photos/42/thumb', 'photos/42/thumb/2x', 'z/.uploads/d/x'];
    await seed(all, (key) => cipher.encrypt(key));
    const upload = { key: 'open', metadata: {}, id: await driver.multipart.begin('open', { metadata: {} }) };
    await driver.multipart.writePart(upload, 1, Uint8Array.of(1), {});
    expect(await keys()).toEqual(['photos/42-b', 'photos/42/thumb/2x']);
    expect(await keys({ thorough: true })).toEqual(all);
    for (const after of all) expect(await keys({ thorough: true, after })).toEqual(expected(all, { after }));
    for (const key of all) {
      expect(await files.exists(key)).toBe(true);
      expect(await (await files.get(key, { range: { offset: 1 } })).text()).toBe(key.slice(1));
    }
    expect(await codeOf(files.get('photos'))).toBe('not_found');
    const { version } = await driver.stat('photos/42', {});
    await expect(write('photos/42', large.subarray(0, 9), { ifVersion: version })).rejects.toThrow(
      'Move one of the two',
    );
    await expect(files.delete('photos/42')).rejects.toThrow('while other keys are beneath it');
  });

  test('keys in its reserved folders are refused, and listed when the prefix names the folder', async () => {
    const { seed, keys, files } = await freshBucket(seaweedfs);
    for (const key of ['.uploads/x', 'a/.uploads/x', 'k.versions/x', 'a/k.versions/b/x'])
      expect(await codeOf(files.put(key, ''))).toBe('invalid_argument');
    await seed(['k.versions/d/y', 'k.versions/x']);
    for (const prefix of ['k.versions', 'k.versions/'])
      expect(await keys({ prefix, thorough: true })).toEqual(['k.versions/d/y', 'k.versions/x']);
  });

  test('a key that ends in a slash is never written, and never deletes the key without it', async () => {
    const { seed, files, keys } = await freshBucket(seaweedfs);
    await files.put('a', 'kept');
    for (const call of [() => files.put('dir/', 'lost'), () => files.delete('a/')])
      expect(await codeOf(call())).toBe('invalid_argument');
    await seed(['marker/', 'marker/x'], () => Uint8Array.of());
    expect(await keys({ thorough: true })).toEqual(['a', 'marker/', 'marker/x']);
    expect(await codeOf(files.get('marker'))).toBe('not_found');
  });

  test('deleted objects in a versioned bucket do not end a listing early', async () => {
    const place = await freshBucket(seaweedfs);
    await versioned(place);
    const all = numbered('f', 1010);
    await inParallel(place.seed, all);
    for (const Key of all.splice(1, 5)) await place.client.send(new DeleteObjectCommand({ Bucket: place.bucket, Key }));
    expect(await place.keys()).toEqual(all);
  });
});
