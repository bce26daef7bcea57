import { execFile } from 'node:child_process';
import { getEventListeners, once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer } from 'node:http';
import { PassThrough, Readable } from 'node:stream';
import { inspect, promisify } from 'node:util';
import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { codeOf, engines, failureOf, MiB, readAll, sampleBytes, sleep } from '@acs/testkit';
import { repositoryRoot, temporaryFolder } from '@acs/testkit/node';
import { expect, onTestFinished, test } from 'vitest';
import { standInKey } from './stand-in-key.js';

const cipher = createCipher({ keys: standInKey() });

test('a Node stream of Buffers is a source', async () => {
  const file = await cipher.encrypt(Readable.from([Buffer.from('hel'), Buffer.from('lo')]));
  expect(Buffer.from(await cipher.decrypt(Readable.from([file]))).toString()).toBe('hello');
});

test('a Node stream is destroyed on cancelling, whether it was never read or hangs', async () => {
  const [unread, hanging] = [new PassThrough(), new PassThrough()];
  await (await cipher.encryptStream(unread)).cancel();
  expect((await failureOf(cipher.encrypt(hanging, { signal: AbortSignal.timeout(10) }))).name).toBe('TimeoutError');
  expect([unread.destroyed, hanging.destroyed]).toEqual([true, true]);
});

test('a Node stream that fails while the key is wrapped fails the call, not the process', async () => {
  const key = standInKey();
  key.before = () => sleep(30);
  const error = await failureOf(createCipher({ keys: key }).encrypt(createReadStream(`${temporaryFolder()}/missing`)));
  expect(error).toMatchObject({ code: 'storage_failed', cause: { code: 'ENOENT' } });
});

test('a server can still answer a request whose body was refused', async () => {
  const server = createServer(async (request, response) => response.end(await codeOf(cipher.decrypt(request))));
  onTestFinished(() => server.close().closeAllConnections());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const response = await fetch(`http://127.0.0.1:${server.address().port}`, { method: 'PUT', body: 'plain text' });
  expect(await response.text()).toBe('not_encrypted');
});

test('a long-lived signal gathers no listeners', async () => {
  const { signal } = new AbortController();
  const busy = createCipher({ keys: [standInKey(1), standInKey(2)], cache: {} });
  const file = await readAll(busy.encryptStream('x', { signal }));
  const reads = Array.from({ length: 20 }, () => busy.decrypt(file, { signal }));
  expect(getEventListeners(signal, 'abort').length).toBe(1);
  await Promise.all(reads);
  await readAll((await busy.open(file, { signal })).read({ offset: 0 }, { signal }));
  await failureOf(busy.decrypt('junk', { signal }));
  await sleep(0);
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});

test('the event loop turns while bytes in memory are encrypted, so a timer can abort the work', async () => {
  const controller = new AbortController();
  setImmediate(() => controller.abort());
  expect((await failureOf(cipher.encrypt(new Uint8Array(16 * MiB), { signal: controller.signal }))).name).toBe(
    'AbortError',
  );
});

test('inspecting a key, a cipher or an open file shows no key', async () => {
  const master = Buffer.from(sampleBytes(32));
  const key = rawKey(master);
  const own = createCipher({ keys: key, cache: {} });
  const shown = inspect([key, own, await own.open(await own.encrypt('x'))], { depth: null, showHidden: true });
  expect(shown).not.toMatch(/Uint8Array|Buffer/);
  for (const encoding of ['hex', 'base64']) expect(shown).not.toContain(master.toString(encoding));
});

/** Runs a program that has `cipher`, and gives the most heap and external memory that it held at any `sample()`. */
async function peakMemory(options, program) {
  const prelude = `
    import { createCipher } from '@acs/crypto';
    import { rawKey } from '@acs/provider-env';
    const cipher = createCipher({ keys: rawKey(new Uint8Array(32)), ...${JSON.stringify(options)} });
    let peak = 0;
    const sample = () => {
      // Dead buffers are freed on another thread after a collection, and the next collection waits for that.
      gc();
      gc();
      const { heapUsed, external } = process.memoryUsage();
      peak = Math.max(peak, heapUsed + external);
    };`;
  const flags = ['--expose-gc', '--input-type=module', '-e', `${prelude}${program}; console.log(peak)`];
  return Number((await promisify(execFile)(process.execPath, flags, { cwd: repositoryRoot })).stdout);
}

test.each(engines)('1 GiB streams into a slow sink in fixed memory on %s', async (engine) => {
  const program = `
    const chunk = new Uint8Array(2 ** 16);
    function* source() { for (let n = 0; n < 2 ** 14; n++) yield chunk; }
    let total = 0;
    for await (const part of await cipher.decryptStream(await cipher.encryptStream(source()))) {
      total += part.length;
      if (total % 2 ** 26 === 0) await new Promise((resolve) => setTimeout(resolve, 30)).then(sample);
    }
    if (total !== 2 ** 30) throw new Error('Bytes are missing.')`;
  const peak = await peakMemory({ engine }, program);
  expect(peak).toBeGreaterThan(0);
  expect(peak).toBeLessThan(32 * MiB);
});

test('a declared length is not allocated before its bytes arrive', async () => {
  const program = `
    const file = Buffer.from(await new Response(await cipher.encryptStream('x')).arrayBuffer());
    file.writeUInt32BE(2 ** 28, file.length - 21);
    async function* source() { yield file; sample(); }
    await cipher.decrypt(source()).catch((error) => { if (error.code !== 'truncated') throw error; })`;
  const peak = await peakMemory({ format: 1 }, program);
  expect(peak).toBeGreaterThan(0);
  expect(peak).toBeLessThan(32 * MiB);
});
