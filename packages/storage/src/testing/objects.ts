import { AcsError } from '@acs/crypto';
import { assert, ByteReader, rejects } from '@acs/crypto/internal';
import { sameBytes } from '@acs/format/bytes';
import { bodyReader } from '../driver/body-reader.js';
import { type Checks, chunksOf, sampleBytes } from './fixture.js';

const attributes = { contentType: 'text/plain; charset=utf-8', metadata: { owner: 'Ada Lovelace', batch2: '7' } };

/** Reading, writing and listing. */
export const objectChecks: Checks = {
  async 'stores empty, small and large objects, of known and unknown size'({ key, largeSize, write, read, driver }) {
    for (const length of [0, 1, 5000, largeSize]) {
      for (const size of [length, undefined]) {
        const bytes = sampleBytes(length);
        const { version } = await write(key, bytes, { size, ...attributes });
        assert(sameBytes(await read(key), bytes), `the ${length} bytes back`);
        const object = await driver.stat(key, {});
        assert(object.size === length && object.version === version, 'stat to give the size and version written');
        assert(
          object.contentType === attributes.contentType && object.metadata.owner === 'Ada Lovelace',
          'the attributes',
        );
      }
    }
  },

  async 'describes the whole object in a ranged read'({ key, write, driver }) {
    const { version } = await write(key, sampleBytes(100), attributes);
    const { object, body } = await driver.read(key, { offset: 10, length: 5 });
    new ByteReader(body).close();
    assert(object.size === 100 && object.version === version, "the whole object's size and version");
    assert(object.contentType === attributes.contentType, 'the content type');
    assert(object.metadata.batch2 === '7' && Object.keys(object.metadata).length === 2, 'the metadata');
    assert(Math.abs(object.lastModified.getTime() - Date.now()) < 3_600_000, 'a recent lastModified');
    assert(/^[!#-~]+$/.test(version), 'a version that can stand in an ETag');
  },

  async 'replaces the attributes with the bytes'({ key, write, driver }) {
    const first = await write(key, sampleBytes(10), attributes);
    const second = await write(key, sampleBytes(10));
    const { contentType, metadata } = await driver.stat(key, {});
    assert(first.version !== second.version, 'a new version');
    assert(contentType !== attributes.contentType && Object.keys(metadata).length === 0, 'no earlier attributes');
  },

  async 'reads ranges, cut to the end'({ key, write, read }) {
    const bytes = sampleBytes(5000);
    await write(key, bytes);
    for (const [offset, length] of [
      [0, 1],
      [1, 4998],
      [4999, 1],
      [100, undefined],
      [4000, 9000],
      [0, 9000],
    ]) {
      const expected = bytes.subarray(offset).subarray(0, length);
      assert(sameBytes(await read(key, { offset, length }), expected), `${length ?? 'all'} bytes from ${offset}`);
    }
    await write(key, sampleBytes(0));
    assert((await read(key, { length: 4096 })).length === 0, 'no bytes from the start of an empty object');
  },

  async 'pins a read to a version'({ key, write, read }) {
    const bytes = sampleBytes(100);
    const { version } = await write(key, bytes);
    assert(sameBytes(await read(key, { version, offset: 50 }), bytes.subarray(50)), 'the current version');
    await write(key, sampleBytes(100));
    await rejects(read(key, { version, offset: 50 }), 'conflict', 'not_found');
  },

  async 'reports a missing object, and deletes one without complaint'({ key, write, read, driver, keys }) {
    await write(key, sampleBytes(1));
    await driver.delete(key, {});
    await driver.delete(key, {});
    await rejects(read(key), 'not_found');
    await rejects(driver.stat(key, {}), 'not_found');
    assert((await keys()).length === 0, 'an empty listing');
  },

  async 'keeps the earlier object when a body fails or the call is aborted'({
    key,
    largeSize,
    write,
    read,
    driver,
    keys,
  }) {
    const earlier = sampleBytes(10);
    await write(key, earlier);
    for (const length of [10, largeSize]) {
      const failure = new AcsError('truncated', 'The body failed.');
      const failing = chunksOf(sampleBytes(length), () => Promise.reject(failure));
      await rejects(driver.write(key, failing, { metadata: {} }), failure);
      const controller = new AbortController();
      const reason = new Error('Stopped.');
      const aborting = chunksOf(sampleBytes(length), () => controller.abort(reason));
      await rejects(driver.write(key, aborting, { metadata: {}, signal: controller.signal }), reason);
    }
    assert(sameBytes(await read(key), earlier), 'the earlier bytes');
    assert((await keys()).join() === key, 'nothing half-written in the listing');
  },

  async "rejects with an aborted signal's reason"({ key, write, read, driver }) {
    await write(key, sampleBytes(1));
    const reason = new Error('Stopped.');
    const signal = AbortSignal.abort(reason);
    await rejects(read(key, { signal }), reason);
    await rejects(driver.stat(key, { signal }), reason);
    await rejects(driver.delete(key, { signal }), reason);
    await rejects(driver.list({ signal })[Symbol.asyncIterator]().next(), reason);
    assert((await read(key)).length === 1, 'the object to remain');
  },

  async 'keeps keys of any spelling apart'({ prefix, write, read, keys }) {
    const names = ['a b', 'a%20b', 'a+b', 'a?b=c&d', 'a#b', "<a>'", 'résumé.pdf', '日本/語', '🔑', '.hidden', 'a..b'];
    for (const [index, name] of names.entries()) await write(prefix + name, Uint8Array.of(index));
    for (const [index, name] of names.entries()) assert((await read(prefix + name))[0] === index, `${name} back`);
    const listed = await keys();
    assert(listed.length === names.length && names.every((name) => listed.includes(prefix + name)), 'each key listed');
  },

  async 'lists in key order, by prefix and after a key'({ prefix, write, keys, driver }) {
    const sorted = ['a-b', 'a.txt', 'a/b', 'a/c/d', 'a0', 'b', 'é'].map((name) => prefix + name);
    for (const key of sorted.toReversed()) await write(key, sampleBytes(3));
    assert((await keys()).join() === sorted.join(), 'every key, in order');
    assert((await keys({ prefix: `${prefix}a/` })).join() === sorted.slice(2, 4).join(), 'the keys in a folder');
    assert((await keys({ prefix: `${prefix}a` })).join() === sorted.slice(0, 5).join(), 'the keys with a prefix');
    assert((await keys({ after: `${prefix}a/b` })).join() === sorted.slice(3).join(), 'the keys after one');
    assert((await keys({ after: `${prefix}a/bb` })).join() === sorted.slice(3).join(), 'the keys after an unused one');
    for await (const { storedSize, lastModified } of driver.list({ prefix })) {
      assert(storedSize === 3 && lastModified.getTime() > 0, 'sizes and dates');
    }
  },

  async 'assembles an upload in parts, if it offers that'({ driver: { multipart }, key, read, keys }) {
    if (!multipart) return;
    const size = Math.max(multipart.minPartSize, 1000);
    const bytes = sampleBytes(2 * size + 10);
    const upload = { key, id: await multipart.begin(key, attributes), ...attributes };
    await multipart.writePart(upload, 1, sampleBytes(size), {});
    const receipts: string[] = [];
    for (const index of [2, 0, 1]) {
      receipts[index] = await multipart.writePart(upload, index + 1, bytes.slice(index * size, (index + 1) * size), {});
    }
    await rejects(read(key), 'not_found');
    await multipart.complete(upload, receipts, {});
    assert(sameBytes(await read(key), bytes), 'the parts in order, with the later of two for one number');

    const dropped = { key, id: await multipart.begin(key, attributes), ...attributes };
    await multipart.writePart(dropped, 1, sampleBytes(size), {});
    await multipart.abort(dropped, {});
    await multipart.abort(dropped, {});
    assert(sameBytes(await read(key), bytes) && (await keys()).join() === key, 'an aborted upload to change nothing');
  },

  async 'streams parts of any sizes, and keeps one whose number is used again, if it offers that'({
    driver: { multipart },
    key,
    read,
  }) {
    if (!multipart?.streamPart) return;
    const bytes = sampleBytes(6000);
    const upload = { key, id: await multipart.begin(key, attributes), ...attributes };
    const receipts = [
      await multipart.streamPart(upload, 1, bodyReader([bytes.slice(0, 300), bytes.slice(300, 1000)])),
      await multipart.streamPart(upload, 2, bodyReader(bytes.slice(1000, 1010))),
      await multipart.writePart(upload, 3, bytes.slice(1010), {}),
    ];
    await multipart.streamPart(upload, 1, bodyReader(sampleBytes(1000)));
    await multipart.complete(upload, receipts, {});
    assert(sameBytes(await read(key), bytes), 'the parts that the receipts name');
  },

  async 'assembles parts whose numbers have gaps, and discards those not named'({ driver: { multipart }, key, read }) {
    if (!multipart) return;
    const size = Math.max(multipart.minPartSize, 1000);
    const bytes = sampleBytes(size + 10);
    const upload = { key, id: await multipart.begin(key, attributes), ...attributes };
    const receipts = [
      await multipart.writePart(upload, 2, bytes.slice(0, size), {}),
      await multipart.writePart(upload, 11, bytes.slice(size), {}),
    ];
    for (const number of [1, 3, 12]) await multipart.writePart(upload, number, sampleBytes(number), {});
    await multipart.complete(upload, receipts, {});
    assert(sameBytes(await read(key), bytes), 'the parts that were named, and no others');
  },
};
