import { createCipher } from '@acs/crypto';
import { sameBytes } from '@acs/format/bytes';
import { rawKey } from '@acs/provider-env';
import { createStorage, memoryDriver } from '@acs/storage';
import { KiB, pieces, sampleBytes, sha256 } from '@acs/testkit';
import { createUploads } from '@acs/uploads';
import { Upload } from 'tus-js-client';

export const key = rawKey(sampleBytes(32));

/** The plaintext bytes in a part, on the memory driver. */
export const PART = 512 * KiB;

/** A stand-in upload store whose records a test can look at and change. */
export function openStore() {
  const records = new Map();
  const of = (id) => records.get(id) ?? records.set(id, new Map()).get(id);
  const store = {
    of,
    written: 0,
    get: async (id, name) => of(id).get(name),
    async swap(id, name, expected, next) {
      const record = of(id).get(name);
      if (record && expected ? !sameBytes(record, expected) : record !== expected) return false;
      store.written += next.length;
      of(id).set(name, next);
      return true;
    },
    names: async (id) => [...of(id).keys()],
    remove: async (id, names) => void names.map((name) => of(id).delete(name)),
    async *ids() {
      yield* [...records.keys()].filter((id) => of(id).size > 0);
    },
  };
  return store;
}

export function setUp({ driver = memoryDriver(), header, context, prefix, cipher, ...options } = {}) {
  const files = createStorage({ driver, cipher: createCipher({ keys: key, ...cipher }), header, context, prefix });
  const store = 'store' in options ? options.store : openStore();
  const uploads = createUploads({ storage: files, store, ...options });
  const holds = async (name, bytes) => (await sha256(await (await files.get(name)).bytes())) === (await sha256(bytes));
  return { driver, files, store, uploads, holds };
}

/** Appends the rest of `bytes`, from wherever the upload is. */
export async function send(uploads, id, bytes, ...sizes) {
  let { offset } = await uploads.status(id);
  for (const chunk of pieces(bytes.subarray(offset), ...sizes)) ({ offset } = await uploads.append(id, offset, chunk));
}

/** Sends `bytes` with tus-js-client, and resolves to the upload's id. */
export function tusUpload(bytes, options) {
  return new Promise((resolve, onError) => {
    const onSuccess = () => resolve(upload.url.split('/').at(-1));
    const upload = new Upload(Buffer.from(bytes), { retryDelays: [0, 10, 100], onSuccess, onError, ...options });
    upload.start();
  });
}
