import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { BlobServiceClient } from '@azure/storage-blob';
import { proxyTo, startServer, type TestServer } from './server.js';
import { waitForLine } from './starting.js';

/** The Azurite emulator, with one empty container. */
export interface Azurite {
  /** The proxy that every request passes. */
  server: TestServer;
  /** It tries each request twice, with almost no wait. */
  client: BlobServiceClient;
  container: string;
  /** What points another process at the emulator. */
  env: { AZURE_STORAGE_CONNECTION_STRING: string };
  close(): Promise<void>;
}

const ACCOUNT = 'acstest';
const KEY = btoa('a key for the emulator only');

/** Starts Azurite's blob service in a process of its own. It keeps everything in memory. */
export async function startAzurite(): Promise<Azurite> {
  const program = createRequire(import.meta.url).resolve('azurite/dist/src/blob/main.js');
  const flags = '--blobHost 127.0.0.1 --blobPort 0 --inMemoryPersistence --disableTelemetry --silent'.split(' ');
  const guard = `--import=${new URL('./loopback-only.js', import.meta.url)}`;
  // The pipe closes however this process ends, so the emulator cannot outlive it.
  const exitWithParent = '--import=data:text/javascript,process.stdin.on("end",process.exit).resume()';
  const child = spawn(process.execPath, [guard, exitWithParent, program, ...flags], {
    cwd: tmpdir(),
    env: { AZURITE_ACCOUNTS: `${ACCOUNT}:${KEY}` },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const [, port] = await waitForLine('Azurite', child.stdout, /listens on http:\/\/127\.0\.0\.1:(\d+)/);
  const server = await startServer(proxyTo(Number(port)));

  const connection = `DefaultEndpointsProtocol=http;AccountName=${ACCOUNT};AccountKey=${KEY};BlobEndpoint=${server.url}/${ACCOUNT}`;
  const retryOptions = { maxTries: 2, retryDelayInMs: 1, maxRetryDelayInMs: 1 };
  const client = BlobServiceClient.fromConnectionString(connection, { retryOptions });
  const container = 'files';
  await client.createContainer(container);
  server.reset();
  return {
    server,
    client,
    container,
    env: { AZURE_STORAGE_CONNECTION_STRING: connection },
    async close() {
      child.kill('SIGKILL');
      await Promise.all([exited, server.close()]);
    },
  };
}
