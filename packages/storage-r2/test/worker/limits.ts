// These tests run inside workerd, which does not enforce a Worker's limits. So the binding is wrapped to impose them.

import { env } from 'cloudflare:workers';
import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { audit, migrate, rotate } from '@acs/rotation';
import { createStorage } from '@acs/storage';
import { r2Driver } from '@acs/storage-r2';
import { KiB, MiB, pieces, sampleBytes, sha256 } from '@acs/testkit';
import { createUploads } from '@acs/uploads';
import { expect, test } from 'vitest';

const bucket = env.BUCKET;
const [oldKey, newKey] = [1, 2].map((seed) => rawKey(sampleBytes(32, seed)));
const names = [...'abcdefgh'];
// Just over the least part size, above which every write of known size is streamed.
const large = sampleBytes(5 * MiB + 1001);

/** Like a Worker, lets six calls wait for their answer at once, and queues the rest. It records what is buffered. */
function limited({ breakFirstReads = false } = {}) {
  const seen = { mostWrites: 0, largestBuffer: 0 };
  const [queue, broken] = [[], new Set()];
  let [free, writes] = [6, 0];
  async function call(work) {
    if (free > 0) free--;
    else await new Promise((resolve) => queue.push(resolve));
    try {
      return await work();
    } finally {
      if (queue.length > 0) queue.shift()();
      else free++;
    }
  }
  async function write(value, work) {
    seen.largestBuffer = Math.max(seen.largestBuffer, value.length ?? 0);
    seen.mostWrites = Math.max(seen.mostWrites, ++writes);
    return call(work).finally(() => writes--);
  }
  async function get(key, options) {
    const object = await call(() => bucket.get(key, options));
    if (!breakFirstReads || options.range?.length < MiB || broken.has(key)) return object;
    broken.add(key);
    return { ...object, body: cutShort(object.body) };
  }
  const plain = ['head', 'delete', 'list', 'createMultipartUpload'];
  const binding = {
    ...Object.fromEntries(plain.map((name) => [name, (...args) => call(() => bucket[name](...args))])),
    get,
    put: (key, value, options) => write(value, () => bucket.put(key, value, options)),
    resumeMultipartUpload(key, id) {
      const upload = bucket.resumeMultipartUpload(key, id);
      return {
        uploadPart: (number, bytes) => write(bytes, () => upload.uploadPart(number, bytes)),
        complete: (parts) => call(() => upload.complete(parts)),
        abort: () => call(() => upload.abort()),
      };
    },
  };
  const driver = r2Driver({ bucket: binding, partSize: 5 * MiB });
  const under = (cipher, options = {}) => createStorage({ driver, cipher: createCipher(cipher), ...options });
  return { seen, binding, under };
}

async function* cutShort(body) {
  let length = 0;
  for await (const chunk of body) {
    yield chunk;
    length += chunk.length;
    if (length > 512 * KiB) throw new Error('Network connection lost.');
  }
}

async function plant(prefix, stored) {
  for (const name of names) await bucket.put(prefix + name, stored);
}

async function expectAll(files, prefix, bytes) {
  const digest = await sha256(bytes);
  for (const name of names) expect(await sha256(await (await files.get(prefix + name)).bytes())).toBe(digest);
}

test('rotate streams two large objects at a time, also when their reads break and are resumed', async () => {
  const bytes = large.subarray(0, 2 * MiB);
  await plant('rotate/', await createCipher({ keys: oldKey }).encrypt(bytes));
  const { seen, under } = limited({ breakFirstReads: true });
  const report = await rotate(under({ keys: newKey, previousKeys: oldKey }), { prefix: 'rotate/' });
  expect(report).toMatchObject({ rotated: 8, failed: 0 });
  expect(seen.largestBuffer).toBe(0);
  expect(seen.mostWrites).toBeLessThanOrEqual(2);
  await expectAll(under({ keys: newKey }), 'rotate/', bytes);
});

test('migrate encrypts plaintext, and audit verifies it', async () => {
  await plant('plain/', large);
  const { seen, under } = limited();
  const files = under({ keys: newKey }, { readPlaintext: true });
  expect(await migrate(files, { prefix: 'plain/' })).toMatchObject({ migrated: 8, failed: 0 });
  expect(seen.largestBuffer).toBe(0);
  expect((await audit(files, { prefix: 'plain/', verify: true })).versions[2].objects).toBe(8);
});

test('migrate sends one part at a time of each file whose size is not known', async () => {
  const framed = await createCipher({ keys: oldKey, format: 1 }).encryptStream(large);
  await plant('framed/', await new Response(framed).bytes());
  const { seen, under } = limited();
  const files = under({ keys: oldKey });
  expect(await migrate(files, { prefix: 'framed/' })).toMatchObject({ migrated: 8, failed: 0 });
  expect(seen.mostWrites).toBeLessThanOrEqual(2);
  await expectAll(files, 'framed/', large);
});

test('eight puts at once, whose sources each begin with a read from R2', async () => {
  await bucket.put('source', large);
  const { binding, under } = limited();
  const files = under({ keys: newKey });
  async function* source() {
    yield* (await binding.get('source', {})).body;
  }
  await Promise.all(names.map((name) => files.put(`put/${name}`, source(), { size: large.length })));
  await expectAll(files, 'put/', large);
});

test('eight copies at once, as they are and under a new context', async () => {
  const files = limited().under({ keys: newKey });
  await files.put('original', large);
  for (const newContext of [undefined, { tenant: 'acme' }]) {
    const copies = await Promise.all(names.map((name) => files.copy('original', `copy/${name}`, { newContext })));
    expect(copies.map(({ size }) => size)).toEqual(names.map(() => large.length));
  }
});

test('eight uploads at once', async () => {
  const { under } = limited();
  const files = under({ keys: newKey });
  const uploads = createUploads({ storage: files });
  async function upload(name) {
    const { id } = await uploads.create(`upload/${name}`, { size: large.length });
    await uploads.append(id, 0, pieces(large, 64 * KiB));
    await uploads.complete(id);
  }
  await Promise.all(names.map(upload));
  await expectAll(files, 'upload/', large);
});
