import { randomBytes } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import type { Links } from '@acs/http';
import type { Storage } from '@acs/storage';
import type { Bucket } from '@acs/storage-r2';
import { build } from 'esbuild';
import { Miniflare, type SharedOptions } from 'miniflare';
import { filesOf, linksOf } from './worker.js';

/** The Worker on this machine, with what Node needs to write its files and sign its links. */
export interface LocalWorker {
  files: Storage;
  links: Links;
  bucket: Bucket;
  stop(): Promise<void>;
}

/** Miniflare's own options, and the path of a Worker to run in the place of this one. */
type LocalOptions = SharedOptions & { entry?: string };

const WORKER = fileURLToPath(new URL('../src/worker.ts', import.meta.url));
const newSecret = (): string => randomBytes(32).toString('base64');
const secrets = { MASTER_KEY: newSecret(), LINK_SECRETS: `1:${newSecret()}` };

/** Starts the Worker on miniflare, with an emulated bucket and with keys that last as long as this process. */
export async function startLocally({ entry = WORKER, ...options }: LocalOptions = {}): Promise<LocalWorker> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    format: 'esm',
    write: false,
    logLevel: 'error',
  });
  const miniflare = new Miniflare({
    modules: outputFiles.map(({ text }) => ({ type: 'ESModule', path: 'worker.js', contents: text })),
    compatibilityDate: '2026-07-30',
    compatibilityFlags: ['enable_request_signal'],
    r2Buckets: ['BUCKET'],
    bindings: secrets,
    host: '127.0.0.1',
    port: 0,
    cf: false,
    ...options,
  });
  const { href } = await miniflare.ready;
  const env = { ...secrets, ...(await miniflare.getBindings<{ BUCKET: Bucket }>()) };
  return { files: filesOf(env), links: linksOf(env, href), bucket: env.BUCKET, stop: () => miniflare.dispose() };
}
