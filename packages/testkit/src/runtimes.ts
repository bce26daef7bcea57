// Runs test files on runtimes other than the one that Vitest is on.

import { execFile } from 'node:child_process';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { delimiter, join, relative } from 'node:path';
import { promisify } from 'node:util';
import type { Browser } from 'playwright-core';
import { bundle, testkitFolder } from './bundle.js';
import type { Report } from './collector.js';
import { loopbackOnly, repositoryRoot, temporaryFolder } from './node.js';
import { startServer } from './server.js';
import { type Bindings, startWorker } from './workerd.js';

export { bundle };

/** The packages whose tests run everywhere. */
const PORTABLE = ['format', 'crypto', 'provider-env', 'storage', 'tenants'];

/** Every test file of those packages that is not marked as needing Node, a service or an account. */
export function portableTests(): string[] {
  return PORTABLE.flatMap((name) => {
    const folder = join(repositoryRoot, 'packages', name, 'test');
    return readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((file) => /(?<!\.(node|services|live))\.test\.ts$/.test(file))
      .map((file) => join(folder, file));
  });
}

/** Each takes source text that defines `run`, and resolves to what that returns. */
const runtimes = {
  node: (source: string) => inProgram(source, 'node'),
  deno: (source: string) => inProgram(source, 'deno', 'run', '--no-config', '--no-remote', '--allow-env'),
  bun: (source: string) => inProgram(source, 'bun', '--no-install'),
  workerd: inWorker,
  chromium: inBrowser,
};

/** Runs test files, given as absolute paths, from within a test. `failures` names each thing that went wrong. */
export async function runTests(
  runtime: keyof typeof runtimes,
  files: string[],
  bindings: Bindings = {},
): Promise<{ userAgent: string; passed: number; failures: string[] }> {
  const loaders = files.map(
    (file) => `${JSON.stringify(relative(repositoryRoot, file))}: () => import(${JSON.stringify(file)})`,
  );
  const source = `import { runFiles } from 'vitest'; const run = () => runFiles({ ${loaders.join()} });`;
  const { userAgent, collected, results, errors } = await runtimes[runtime](source, bindings);
  const failed = results.filter(({ failure }) => failure !== undefined);
  const failures = [...failed.map(({ name, failure }) => `${name}: ${failure}`), ...errors];
  if (collected === 0 || results.length < collected) failures.push(`Ran ${results.length} of ${collected} tests.`);
  return { userAgent, passed: results.length - failed.length, failures };
}

async function inProgram(source: string, program: string, ...flags: string[]): Promise<Report> {
  const cwd = temporaryFolder();
  // A pipe takes long output bit by bit, so exit only once it is written.
  const main = 'process.stdout.write("\\n" + JSON.stringify(await run()), () => process.exit());';
  writeFileSync(join(cwd, 'tests.mjs'), await bundle(source + main));
  const path = join(testkitFolder, 'runtimes/node_modules/.bin', program);
  const env = { ...(program === 'node' && loopbackOnly), DENO_DIR: cwd, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
  const { stdout } = await promisify(execFile)(path, [...flags, 'tests.mjs'], {
    cwd,
    env: { ...env, PATH: process.env.PATH, NO_COLOR: '1' },
    maxBuffer: 1 << 26,
    timeout: 240_000,
  });
  return JSON.parse(stdout.slice(stdout.lastIndexOf('\n')));
}

async function inWorker(source: string, bindings: Bindings): Promise<Report> {
  const main = 'export default { fetch: async () => Response.json(await run()) };';
  const worker = await startWorker({ source: source + main, ...bindings });
  try {
    const response = await fetch(worker.url);
    if (!response.ok) throw new Error(await response.text());
    return await response.json();
  } finally {
    await worker.stop();
  }
}

async function inBrowser(source: string): Promise<Report> {
  const script = await bundle(`${source} globalThis.run = run;`);
  const server = await startServer((request, response) => {
    const isScript = request.url === '/tests.js';
    response.setHeader('content-type', `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`);
    response.end(isScript ? script : '<!doctype html><script type="module" src="/tests.js"></script>');
  });
  let browser: Browser | undefined;
  try {
    browser = await launchChromium();
    const page = await browser.newPage();
    await page.goto(server.url);
    return await page.evaluate('run()');
  } finally {
    await browser?.close();
    await server.close();
  }
}

/** Starts the headless Chromium that `ACS_CHROMIUM` names, or else the one on the `PATH`. It can look up no host. */
export async function launchChromium(): Promise<Browser> {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => [join(folder, 'chromium'), join(folder, 'chromium-browser')]);
  const executablePath = process.env.ACS_CHROMIUM || onPath.find((path) => existsSync(path));
  if (!executablePath) throw new Error('Chromium is not on the PATH. Install it, or set ACS_CHROMIUM to its path.');
  const { chromium } = await import('playwright-core');
  const offline = ['--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync'];
  return chromium.launch({
    executablePath,
    args: ['--disable-gpu', ...offline, '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
}
