import { fileURLToPath } from 'node:url';
import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { type Bucket, r2Driver } from '@acs/storage-r2';
import { flip, MiB, readUntilError, sampleBytes, sha256 } from '@acs/testkit';
import { runTests } from '@acs/testkit/runtimes';
import { fetchWorker, type RunningWorker, startWorker } from '@acs/testkit/workerd';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

test('the driver passes its tests inside workerd', { timeout: 300_000 }, async ({ annotate }) => {
  const { passed, failures } = await runTests('workerd', [pathOf('worker/driver.ts')], { r2Buckets: ['BUCKET'] });
  expect(failures).toEqual([]);
  await annotate(`${passed} tests passed`);
});

test("Cloudflare's R2Bucket type needs no cast", () => {
  const types = pathOf('../node_modules/@cloudflare/workers-types/index.d.ts');
  const program = ts.createProgram([pathOf('worker/app.ts'), types], {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts'],
    types: [],
  });
  const errors = ts.getPreEmitDiagnostics(program);
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
});

describe('between Node and a Worker', () => {
  const MASTER_KEY = Buffer.from(sampleBytes(32)).toString('base64');
  const cipher = createCipher({ keys: rawKey(MASTER_KEY) });
  const bytes = sampleBytes(2 * MiB + 7);
  let worker: RunningWorker;
  let bucket: Bucket;

  beforeAll(async () => {
    worker = await startWorker({ entry: pathOf('worker/app.ts'), r2Buckets: ['BUCKET'], bindings: { MASTER_KEY } });
    bucket = await worker.miniflare.getR2Bucket('BUCKET');
  });
  afterAll(() => worker?.stop());

  test('each reads what the other wrote', async () => {
    const files = createStorage({ driver: r2Driver({ bucket }), cipher });
    await files.put('from-node', bytes);
    const response = await fetchWorker(`${worker.url}/from-node`);
    expect(await sha256(new Uint8Array(await response.arrayBuffer()))).toBe(await sha256(bytes));

    await (await fetchWorker(`${worker.url}/from-worker`, { method: 'PUT', body: bytes })).json();
    expect(await sha256(await (await files.get('from-worker')).bytes())).toBe(await sha256(bytes));
  });

  test('the client sees a damaged middle segment, and gets no byte of it', async () => {
    await bucket.put('damaged', flip(await cipher.encrypt(bytes), MiB));
    const response = await fetchWorker(`${worker.url}/damaged`);
    expect(response.headers.get('content-length')).toBe(String(bytes.length));
    const got = await readUntilError(response.body);
    expect(got.error).toBeInstanceOf(Error);
    expect(got.bytes.length).toBeLessThan(MiB);
    expect(await sha256(got.bytes)).toBe(await sha256(bytes.subarray(0, got.bytes.length)));
  });
});
