// Runs a Worker on workerd, Cloudflare's own runtime.

import { Miniflare, Response } from 'miniflare';
import { bundle } from './bundle.js';
import { stoppingOnError } from './starting.js';

// Miniflare waits for a synchronous call with Atomics.wait, and takes any wake-up for the answer. On a busy machine the
// previous call's notification can come late, and every later call then fails an assertion. So wait until the flag is set.
const wait = Atomics.wait;
Reflect.set(Atomics, 'wait', (flags: Int32Array, index: number, value: number, timeout?: number): string => {
  for (;;) {
    const result = wait(flags, index, value, timeout);
    if (result !== 'ok' || timeout !== undefined || Atomics.load(flags, index) !== value) return result;
  }
});

/** What a Worker finds in its `env`. */
export interface Bindings {
  /** Names of empty R2 buckets, which miniflare emulates. */
  r2Buckets?: string[];
  /** Variables and secrets. */
  bindings?: Record<string, string>;
}

/** A Worker that is being served. */
export interface RunningWorker {
  /** Its origin, such as `http://127.0.0.1:8787`. */
  url: string;
  /** Reaches its bindings from Node, as in `miniflare.getR2Bucket(name)`. */
  miniflare: Miniflare;
  stop(): Promise<void>;
}

/**
 * `fetch` on a connection of its own. Workerd closes an idle connection after five seconds, which on a busy machine races
 * with its reuse.
 */
export function fetchWorker(url: string | URL, init: RequestInit = {}): Promise<globalThis.Response> {
  const headers = new Headers(init.headers);
  headers.set('connection', 'close');
  return fetch(url, { ...init, headers });
}

/**
 * Bundles a Worker, given as the absolute path of its entry or as source text, and serves it on a free loopback port.
 * By default it has no Node compatibility flag, and each `fetch` that it makes is answered with 403.
 */
export async function startWorker(
  options: ({ entry: string } | { source: string }) & Bindings & { compatibilityFlags?: string[] },
): Promise<RunningWorker> {
  const source = 'entry' in options ? `export { default } from ${JSON.stringify(options.entry)};` : options.source;
  const miniflare = new Miniflare({
    modules: [{ type: 'ESModule', path: 'worker.js', contents: await bundle(source) }],
    compatibilityDate: '2026-07-30',
    compatibilityFlags: options.compatibilityFlags,
    r2Buckets: options.r2Buckets,
    bindings: options.bindings,
    host: '127.0.0.1',
    port: 0,
    cf: false,
    outboundService: () => new Response('A Worker under test has no network.', { status: 403 }),
  });
  const stop = (): Promise<void> => miniflare.dispose();
  const { origin } = await stoppingOnError(stop, miniflare.ready);
  return { url: origin, miniflare, stop };
}
