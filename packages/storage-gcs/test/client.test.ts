// What the driver takes from the SDK. sdk-versions.services.test.ts runs this again with versions 8 and 9.

import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { gcsDriver } from '@acs/storage-gcs';
import { codeOf, failureOf, until } from '@acs/testkit';
import { startGcs } from '@acs/testkit/gcs';
import { loopbackOnly, repositoryRoot } from '@acs/testkit/node';
import { faults } from '@acs/testkit/server';
import { afterAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest';

const { server, client, bucket, env, close } = await startGcs();
const Storage = client.constructor;
const major = process.env.ACS_GCS_SDK ?? '7';
afterAll(close);
beforeEach(() => server.reset());

const authClient = { getRequestHeaders: async () => ({ authorization: 'Bearer dummy' }) };
const clientWith = (options) => new Storage({ apiEndpoint: server.url, projectId: 'acs-test', authClient, ...options });
const stat = (own) => failureOf(gcsDriver({ client: own, bucket }).stat('missing', {}));

test('is of the version that this run is for', () => {
  expect((client.storageTransport ?? client).packageJson.version.split('.')[0]).toBe(major);
});

test('reads what the driver wrote, and the other way round', async () => {
  const driver = gcsDriver({ client, bucket });
  const theirs = clientWith({ authClient: undefined, apiKey: 'dummy' }).bucket(bucket);
  await driver.write('ours', [Buffer.from('by the driver')], { metadata: {} });
  expect(String(await theirs.file('ours').download())).toBe('by the driver');
  await theirs.file('theirs').save('by the SDK');
  expect(await driver.stat('theirs', {})).toMatchObject({ size: 10 });
});

test('needs no credentials under STORAGE_EMULATOR_HOST', async () => {
  vi.stubEnv('STORAGE_EMULATOR_HOST', env.STORAGE_EMULATOR_HOST);
  onTestFinished(() => void vi.unstubAllEnvs());
  expect((await stat(new Storage({ authClient }))).code).toBe('not_found');
  expect(server.requests[0].headers.authorization).toBeUndefined();
});

test('supplies the credentials and extra headers', async () => {
  const signed = clientWith({ useAuthWithCustomEndpoint: true });
  signed.interceptors.push(
    major === '9'
      ? { resolved: async (call) => ({ ...call, headers: new Headers([...call.headers, ['x-trace', '7']]) }) }
      : { request: (call) => ({ ...call, headers: { ...call.headers, 'x-trace': '7' } }) },
  );
  expect((await stat(signed)).code).toBe('not_found');
  expect(server.requests[0].headers).toMatchObject({ authorization: 'Bearer dummy', 'x-trace': '7' });
});

test('signs for an HTTPS endpoint of your own if the SDK does', async () => {
  const getRequestHeaders = vi.fn(authClient.getRequestHeaders);
  const apiEndpoint = server.url.replace('http:', 'https:');
  // The stand-in has no TLS, so the request fails once it is signed.
  await stat(clientWith({ apiEndpoint, authClient: { getRequestHeaders }, retryOptions: { autoRetry: false } }));
  expect(getRequestHeaders).toHaveBeenCalledTimes(major === '9' ? 1 : 0);
});

test('supplies the timeout', async () => {
  server.fail(faults.hang);
  const error = await stat(clientWith({ timeout: 100, retryOptions: { autoRetry: false } }));
  expect(error).toMatchObject({ code: 'storage_failed', retryable: true });
  await until(() => server.busy() === 0);
});

test('may say which failures to retry', async () => {
  const retryOptions = { maxRetries: 2, maxRetryDelay: 0.001, retryableErrorFn: ({ code }) => code === 418 };
  server.fail(faults.answer(418), { times: 1 });
  server.fail(faults.answer(503));
  expect((await stat(clientWith({ retryOptions }))).code).toBe('storage_failed');
  expect(server.requests.length).toBe(2);
});

test('serves the command', async () => {
  await gcsDriver({ client, bucket }).write('listed', [Uint8Array.of(1)], { metadata: {} });
  const NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} ${loopbackOnly.NODE_OPTIONS}`;
  const options = { cwd: repositoryRoot, env: { ...env, NODE_OPTIONS, ACS_GCS_SDK: major } };
  const command = ['packages/cli/bin/acs.js', 'ls', `gs://${bucket}`];
  expect((await promisify(execFile)(process.execPath, command, options)).stdout).toContain('listed');
});

test('and the other options are checked', async () => {
  for (const wrong of [{ client: {} }, { client: null }, { bucket: 'gs://files' }, { bucket: '' }, { partSize: 5 }])
    expect(await codeOf(() => gcsDriver({ client, bucket, ...wrong }))).toBe('invalid_argument');
});
