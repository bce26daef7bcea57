// The operations that are swept, each with what must be true after it, whether or not it `succeeded`.

import { createCipher } from '@acs/crypto';
import { rotate } from '@acs/rotation';
import { createStorage } from '@acs/storage';
import { KiB, pieces, readUntilError, sampleBytes } from '@acs/testkit';
import { createUploads } from '@acs/uploads';
import { expect, vi } from 'vitest';

const KEY = 'folder/file';
const pool = sampleBytes(6 * 1024 * KiB);
const version = (name, offset, size) => ({ name, bytes: pool.subarray(offset, offset + size), metadata: { name } });
const earlier = version('earlier', 1, 500);
const sizeFor = (store, size) => (size === 'large' ? store.partSize + 70 * KiB : 3000);
const same = (a, b) => Buffer.compare(a, b) === 0;

function filesOn({ driver, keys: [oldKey] }, cipher = { keys: oldKey }, header = 'inline') {
  return createStorage({ driver, header, cipher: createCipher({ segmentSize: 64 * KiB, ...cipher }) });
}

const plant = (store, { bytes, metadata }, files = filesOn(store)) =>
  store.plant(() => files.put(KEY, bytes, { metadata }));

/** The object must be one of these, whole and with its own metadata. `undefined` stands for none. */
async function expectOneOf(files, ...versions) {
  const file = await files.get(KEY).catch((error) => (error.code === 'not_found' ? undefined : Promise.reject(error)));
  const bytes = await file?.bytes();
  expect(versions.map((one) => one?.name)).toContain(file?.metadata.name);
  if (file) expect(same(bytes, versions.find((one) => one?.name === file.metadata.name).bytes)).toBe(true);
}

/** A source that is `closed` once it has been cancelled or read to its end. */
function sourceOf(bytes) {
  const chunks = pieces(bytes, 256 * KiB);
  const close = () => Object.assign(source, { closed: true });
  function pull(controller) {
    const { done, value } = chunks.next();
    if (done) close();
    return done ? controller.close() : controller.enqueue(value);
  }
  const source = new ReadableStream({ pull, cancel: close }, { highWaterMark: 0 });
  return source;
}

const put = (size, before) => async (store) => {
  const files = filesOn(store);
  const next = version('new', 2, sizeFor(store, size));
  if (before) await plant(store, before);
  const source = sourceOf(next.bytes);
  return {
    sources: [source],
    run: (signal) => files.put(KEY, source, { metadata: next.metadata, signal }),
    verify: (succeeded) => expectOneOf(files, next, succeeded ? next : before),
  };
};

const get = (range?) => async (store) => {
  const files = filesOn(store);
  const stored = version('stored', 3, 600 * KiB);
  await plant(store, stored);
  const wanted = range ? stored.bytes.subarray(range.offset, range.offset + range.length) : stored.bytes;
  let read = { bytes: new Uint8Array() };
  return {
    async run(signal) {
      read = await readUntilError((await files.get(KEY, { range, signal })).body);
      if (read.error) throw read.error;
    },
    async verify(succeeded) {
      expect(same(read.bytes, succeeded ? wanted : wanted.subarray(0, read.bytes.length))).toBe(true);
    },
  };
};

const rotation = (size, header) => async (store) => {
  const [oldKey, newKey] = store.keys;
  const stored = version('stored', 4, sizeFor(store, size));
  await plant(store, stored, filesOn(store, { keys: oldKey }, header));
  const during = filesOn(store, { keys: newKey, previousKeys: oldKey }, header);
  // A key's first use waits, and after a wait S3's driver makes one more request. Every run must have the same steps.
  await createCipher({ keys: newKey }).encrypt('');
  return {
    async run(signal) {
      const results = [];
      await rotate(during, { signal, onResult: (result) => results.push(result) });
      if (results[0]?.error) throw results[0].error;
    },
    verify: (succeeded) => expectOneOf(succeeded ? filesOn(store, { keys: newKey }) : during, stored),
  };
};

const upload = (size) => async (store) => {
  const files = filesOn(store);
  const next = version('new', 5, sizeFor(store, size));
  await plant(store, earlier);
  const uploads = createUploads({ storage: files, store: store.uploadStore });
  const id = 'upload';
  const sources = [];
  let acknowledged = -1;

  /** Goes on from `offset`, which is -1 for an upload that has yet to be created. */
  async function send(offset, signal?) {
    if (offset < 0) await uploads.create(KEY, { id, size: next.bytes.length, metadata: next.metadata, signal });
    acknowledged = Math.max(offset, 0);
    for (const end of size === 'large' ? [1000, next.bytes.length] : [next.bytes.length]) {
      if (end <= acknowledged) continue;
      sources.push(sourceOf(next.bytes.subarray(acknowledged, end)));
      acknowledged = (await uploads.append(id, acknowledged, sources.at(-1), { signal })).offset;
    }
    await uploads.complete(id, { signal });
  }
  return {
    sources,
    run: (signal) => send(-1, signal),
    async verify(succeeded, fault) {
      if (!succeeded) {
        await expectOneOf(files, earlier, next);
        // A `create` that fails leaves no upload, unless a lasting fault kept it from removing one, which must then work.
        const exists = acknowledged >= 0 || (fault.recurs && (await store.uploadStore.get(id, 'state', {})));
        const offset = exists ? (await uploads.status(id)).offset : -1;
        expect(offset).toBeGreaterThanOrEqual(acknowledged);
        await send(offset);
      }
      await expectOneOf(files, next);
    },
    /** The state stays until the upload expires, so that `complete` can be repeated. So does a lock that is free. */
    async records() {
      const isFree = async (name) => same(await store.uploadStore.get(id, name, {}), Buffer.from('free'));
      const left = [];
      for (const name of await store.uploadStore.names(id, {}))
        if (name !== 'state' && !(await isFree(name))) left.push(`the record ${name}`);
      return left;
    },
    async expire() {
      const later = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 25 * 60 * 60 * 1000);
      await uploads.sweep().finally(() => later.mockRestore());
    },
  };
};

export const operations = {
  'put, at a new key': put('small', undefined),
  'put, small': put('small', earlier),
  'put, in parts': put('large', earlier),
  'get, whole': get(),
  'get, a range': get({ offset: 200 * KiB, length: 100 * KiB }),
  'rotate, small': rotation('small', 'inline'),
  'rotate, large': rotation('large', 'inline'),
  'rotate, in metadata': rotation('small', 'metadata'),
  'upload, small': upload('small'),
  'upload, in parts': upload('large'),
};
