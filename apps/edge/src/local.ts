import { randomBytes } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import type { Bucket } from '@acs/storage-r2';
import { build } from 'esbuild';
import { Miniflare, type SharedOptions } from 'miniflare';
import type { Env } from './worker.js';

/** The Worker on this machine. */
export interface LocalWorker {
  url: string;
  /** All that the Worker was given, with a way from Node into its bucket. */
  env: Env;
  stop(): Promise<void>;
}

/** Miniflare's own options, and the path of a Worker to run in the place of this one. */
type LocalOptions = SharedOptions & { entry?: string };

const WORKER = fileURLToPath(new URL('../src/worker.ts', import.meta.url));

/** Makes a secret, as `acs keygen` does. */
export const newSecret = (): string => randomBytes(32).toString('base64');

/** Starts the Worker on miniflare, with an emulated bucket and these secrets. */
export async function startLocally(
  secrets: Record<string, string>,
  { entry = WORKER, ...options }: LocalOptions = {},
): Promise<LocalWorker> {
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
  return { url: href, env, stop: () => miniflare.dispose() };
}
