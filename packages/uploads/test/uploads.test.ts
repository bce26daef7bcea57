import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { codeOf, failureOf, KiB, MiB, sampleBytes, seeded, toArray } from '@acs/testkit';
import { createUploads } from '@acs/uploads';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { key, PART, send, setUp } from './set-up.js';

const bytes = sampleBytes(2 * PART + 1000);

describe('an upload', () => {
  for (const header of ['inline', 'metadata']) {
    test(`of any size, in any chunks, becomes an ordinary file in equal parts, with the header ${header}`, async () => {
      const sizes = fc
        .tuple(fc.nat(4), fc.constantFrom(-200, -33, -1, 0, 1, 5000))
        .map(([n, edge]) => Math.max(0, (n * PART) / 2 + edge));
      const chunks = fc.array(fc.constantFrom(70_001, PART - 1, PART, 3 * PART), { minLength: 1, maxLength: 3 });
      const property = fc.asyncProperty(sizes, chunks, fc.boolean(), async (size, split, declared) => {
        const { uploads, files, driver, holds } = setUp({ header, store: undefined, context: (name) => ({ name }) });
        const { writePart } = driver.multipart;
        const parts = [];
        driver.multipart.writePart = (...args) => writePart(...args).finally(() => parts.push(args[2].length));
        const options = { size: declared ? size : undefined, contentType: 'video/mp4', metadata: { owner: 'ada' } };
        const { id } = await uploads.create('file', options);
        await send(uploads, id, sampleBytes(size), ...split);
        expect(await files.exists('file')).toBe(false);
        expect(await uploads.complete(id)).toEqual(await files.head('file'));
        expect(await holds('file', sampleBytes(size))).toBe(true);
        expect(await uploads.status(id)).toMatchObject({ key: 'file', offset: size, size, done: true });
        expect(parts.slice(0, -1).every((length) => length === parts[0] && length >= parts.at(-1))).toBe(true);
      });
      await fc.assert(property, { ...seeded, numRuns: 25 });
    });
  }

  test('ignores a repeated chunk, and answers any other wrong offset with the right one', async () => {
    const { uploads, holds } = setUp();
    const { id } = await uploads.create('file');
    await uploads.append(id, 0, 'hello');
    expect([await uploads.append(id, 0, 'HELLO'), await uploads.append(id, 5, '')]).toEqual([
      { offset: 5 },
      { offset: 5 },
    ]);
    for (const offset of [6, 3])
      expect(await failureOf(uploads.append(id, offset, 'world'))).toMatchObject({ code: 'conflict', offset: 5 });
    await uploads.complete(id);
    expect([await uploads.append(id, 0, 'hello'), await codeOf(uploads.append(id, 5, '!'))]).toEqual([
      { offset: 5 },
      'invalid_argument',
    ]);
    expect(await holds('file', new TextEncoder().encode('hello'))).toBe(true);
  });

  test('must match its declared size, and keep within the limit', async () => {
    const { uploads } = setUp({ maxSize: 10 });
    expect(await codeOf(uploads.create('file', { size: 11 }))).toBe('limit_exceeded');
    const { id } = await uploads.create('file');
    await uploads.append(id, 0, 'hello');
    expect(await codeOf(uploads.append(id, 5, [sampleBytes(6)]))).toBe('limit_exceeded');
    expect(await codeOf(uploads.setSize(id, 4))).toBe('invalid_argument');
    await uploads.setSize(id, 7);
    for (const call of [uploads.setSize(id, 8), uploads.append(id, 5, [sampleBytes(3)])].map(codeOf))
      expect(await call).toBe('invalid_argument');
    expect([await codeOf(uploads.complete(id)), (await uploads.status(id)).offset]).toEqual(['truncated', 5]);
  });

  test('has an id that cannot be guessed, or one of your own', async () => {
    const { uploads } = setUp({ store: undefined });
    expect((await uploads.create('a')).id).toMatch(/^[\da-f]{32}$/);
    expect(await uploads.create('b', { id: '../mine' })).toEqual({ id: '../mine' });
    expect([await codeOf(uploads.create('c', { id: '../mine' })), (await uploads.status('../mine')).key]).toEqual([
      'conflict',
      'b',
    ]);
    for (const id of ['unknown', '', undefined, 'x'.repeat(999)])
      expect(await codeOf(uploads.status(id))).toBe('not_found');
    for (const [name, options] of [['..'], ['a', { id: 'a\nb' }], ['a', { context: { acs: 'keyset' } }]]) {
      expect(await codeOf(uploads.create(name, options))).toBe('invalid_argument');
    }
  });

  test('with ifAbsent replaces nothing, whenever the other file came', async () => {
    const { uploads, files } = setUp();
    const { id } = await uploads.create('file', { ifAbsent: true });
    await files.put('file', 'first');
    expect([await codeOf(uploads.complete(id)), await codeOf(uploads.create('file', { ifAbsent: true }))]).toEqual([
      'conflict',
      'conflict',
    ]);
    expect(await (await files.get('file')).text()).toBe('first');
  });

  test('that began before a rotation completes under the old key', async () => {
    const { uploads, driver, store, holds } = setUp();
    const { id } = await uploads.create('file');
    await uploads.append(id, 0, bytes.subarray(0, 1000));
    const cipher = createCipher({ keys: rawKey(sampleBytes(32, 2)), previousKeys: key });
    const later = createUploads({ storage: createStorage({ driver, cipher }), store });
    await send(later, id, bytes);
    await later.complete(id);
    expect(await holds('file', bytes)).toBe(true);
  });

  test('leaves nothing once it is aborted, or has expired and been swept', async () => {
    const { uploads, files, store, driver } = setUp();
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => void vi.useRealTimers());
    const brief = createUploads({ storage: files, store, ttl: 2000 });
    const [aborted, finished, expired, live] = await Promise.all(
      [uploads, brief, brief, uploads].map(async (one, n) => (await one.create(`${n}`)).id),
    );
    await brief.complete(finished);
    for (const id of [expired, aborted]) await uploads.append(id, 0, bytes.subarray(0, PART + 10));
    await uploads.abort(aborted);
    await uploads.abort(aborted);
    vi.setSystemTime(Date.now() + 2010);
    for (const id of [aborted, expired, finished]) expect(await codeOf(uploads.append(id, 0, 'x'))).toBe('not_found');
    expect([await uploads.sweep(), await toArray(store.ids()), await files.exists('1')]).toEqual([2, [live], true]);
    await uploads.abort(live);
    expect((await driver.unlisted({})).unfinishedUploads).toBe(false);
  });

  test('in 64 KiB chunks keeps no plaintext, and writes less than twice the file', async () => {
    const { uploads, store, driver } = setUp();
    const text = new TextEncoder().encode('a secret'.repeat(MiB));
    const { id } = await uploads.create('file');
    await send(uploads, id, text.subarray(0, 100 * KiB), 64 * KiB);
    for (const record of store.of(id).values()) expect(new TextDecoder().decode(record)).not.toContain('a secret');
    await send(uploads, id, text, 64 * KiB);
    await uploads.complete(id);
    expect(store.written + (await driver.stat('file', {})).size).toBeLessThan(2 * text.length);
    expect([...store.of(id).keys()]).toEqual(['state']);
  });
});
