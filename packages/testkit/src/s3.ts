// S3 servers for tests: real ones, an emulator (fauxqs) and a stand-in. Each starts with one empty bucket.

import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { CreateBucketCommand, S3Client, type S3ClientConfig } from '@aws-sdk/client-s3';
import { freePorts } from './free-port.js';
import { REAL_SERVER_CREDENTIALS, startRealServer } from './real-server.js';
import { standIn } from './s3/stand-in.js';
import { emptyStore, type Store } from './s3/store.js';
import { type Handler, proxyTo, startServer, type TestServer } from './server.js';
import { awsEnv, stoppingOnError } from './starting.js';

/** A running S3 server. */
export interface TestS3 {
  /** What `client`, `endpoint` and `env` talk to. It records the traffic and fails on demand. */
  server: TestServer;
  client: S3Client;
  bucket: string;
  endpoint: string;
  /** The same store, without the proxy in front of it. */
  directEndpoint: string;
  /** The environment variables that point a child process's own `S3Client` at `endpoint`. */
  env: Record<string, string>;
  /** Makes another client, which `close` destroys. */
  connect(config?: S3ClientConfig): S3Client;
  close(): Promise<void>;
}

/** The stand-in, with its state open to the test. */
export interface S3StandIn extends TestS3 {
  store: Store;
}

/** A real server that can be restarted. */
export interface RealS3 extends TestS3 {
  /** Stops the server and starts it again, with its data and its address. */
  restart(): Promise<void>;
}

const BUCKET = 'acs-test';
const REGION = 'us-east-1';
const CREDENTIALS = { accessKeyId: 'testaccesskey', secretAccessKey: 'testsecretkey' };

/** Starts a stand-in that follows S3's documented rules, conditions included. It checks no signature. */
export async function startS3StandIn(): Promise<S3StandIn> {
  const store = emptyStore();
  return { ...(await open(standIn(BUCKET, store))), store };
}

/** Starts fauxqs, an emulator that ignores conditions on writes, and has no tags and no part copies. */
export async function startFauxqs(): Promise<TestS3> {
  const { buildApp } = await import('fauxqs');
  const app = buildApp({ logger: false });
  await app.listen({ host: '127.0.0.1', port: 0 });
  const { port } = app.server.address() as AddressInfo;
  return open(proxyTo(port), { port, stop: () => app.close() });
}

/** Starts a one-node Ceph cluster and its gateway, in about ten seconds. It fails if Ceph is not installed. */
export async function startCeph(): Promise<TestS3> {
  const script = fileURLToPath(new URL('../../../scripts/servers/ceph-s3', import.meta.url));
  const run = promisify(execFile);
  const port = await freePorts(2);
  const folder = await mkdtemp(join(tmpdir(), 'acs-ceph-'));
  async function stop(): Promise<void> {
    await run('bash', [script, 'stop', folder]);
    await rm(folder, { recursive: true, force: true });
  }
  await stoppingOnError(stop, run('bash', [script, 'start', folder, String(port)]));
  return stoppingOnError(stop, open(proxyTo(port), { port, stop }));
}

/** Starts MinIO. It fails if `minio` is not on the PATH. */
export const startMinio = (): Promise<RealS3> => startReal('minio');

/** Starts SeaweedFS. It fails if `weed` is not on the PATH. */
export const startSeaweedfs = (): Promise<RealS3> => startReal('seaweedfs');

/** Starts Garage. It fails if `garage` is not on the PATH. */
export const startGarage = (): Promise<RealS3> => startReal('garage');

async function startReal(name: 'minio' | 'seaweedfs' | 'garage'): Promise<RealS3> {
  const real = await startRealServer(name);
  const s3 = await stoppingOnError(real.stop, open(proxyTo(real.port), real, REAL_SERVER_CREDENTIALS));
  return { ...s3, restart: real.restart };
}

async function open(
  handler: Handler,
  behind?: { port: number; stop(): PromiseLike<unknown> },
  credentials = CREDENTIALS,
): Promise<TestS3> {
  const server = await startServer(handler);
  const endpoint = server.url;
  const clients: S3Client[] = [];
  function connect(config?: S3ClientConfig): S3Client {
    const defaults = { endpoint, region: REGION, credentials: { ...credentials }, forcePathStyle: true };
    const client = new S3Client({ ...defaults, ...config });
    clients.push(client);
    return client;
  }
  const client = connect();
  await client.send(new CreateBucketCommand({ Bucket: BUCKET }));
  server.reset();
  return {
    server,
    client,
    bucket: BUCKET,
    endpoint,
    directEndpoint: `http://127.0.0.1:${behind?.port ?? server.port}`,
    env: { AWS_ENDPOINT_URL_S3: endpoint, ...awsEnv(credentials) },
    connect,
    async close() {
      for (const each of clients) each.destroy();
      await server.close();
      await behind?.stop();
    },
  };
}
