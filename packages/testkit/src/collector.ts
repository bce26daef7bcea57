// Replaces `vitest` in a bundle for another runtime: Vitest's own matchers, with a minimal test runner.

import { chai, JestAsymmetricMatchers, JestChaiExpect, JestExtend } from '@vitest/expect';
import { sleep } from './index.js';

/** How one test ended. */
export interface Result {
  name: string;
  failure?: string;
}

/** What a runtime reports about a run. */
export interface Report {
  userAgent: string;
  collected: number;
  results: Result[];
  /** Failures outside any test: a file that did not load, or a rejection that nobody handled. */
  errors: string[];
}

const TIMEOUT = 60_000;
const tests: { name: string; run(): unknown }[] = [];
const scope: string[] = [];

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin);

/** Vitest's `expect`, without snapshots. */
export const expect: unknown = chai.expect;

/** Groups tests under a name. */
export function describe(name: string, collect: () => void): void {
  scope.push(name);
  collect();
  scope.pop();
}

/** Adds a test. */
export function test(name: string, run: () => unknown): void {
  tests.push({ name: [...scope, name].join(' > '), run });
}

/** Loads each file, and then runs its tests one after another. */
export async function runFiles(files: Record<string, () => Promise<unknown>>): Promise<Report> {
  const results: Result[] = [];
  const errors: string[] = [];
  onUnhandled((error) => errors.push(`Unhandled, after ${results.at(-1)?.name}: ${explain(error)}`));
  for (const [file, load] of Object.entries(files)) {
    const before = tests.length;
    scope.splice(0, scope.length, file);
    await load().catch((error: unknown) => errors.push(`${file} did not load: ${explain(error)}`));
    if (tests.length === before) errors.push(`${file} has no tests.`);
  }
  for (const { name, run } of [...tests]) results.push({ name, failure: await attempt(run) });
  // A rejection counts as unhandled only in a later turn.
  await sleep(50);
  return { userAgent: navigator.userAgent, collected: tests.length, results, errors };
}

async function attempt(run: () => unknown): Promise<string | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const overdue = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error(`Still running after ${TIMEOUT} ms.`)), TIMEOUT);
  });
  try {
    await Promise.race([run(), overdue]);
    return undefined;
  } catch (error) {
    return explain(error);
  } finally {
    clearTimeout(timer);
  }
}

function onUnhandled(listener: (error: unknown) => void): void {
  if (globalThis.process) {
    process.on('unhandledRejection', listener).on('uncaughtException', listener);
  } else {
    addEventListener('unhandledrejection', ({ reason }) => listener(reason));
    addEventListener('error', ({ error }) => listener(error));
  }
}

function explain(error: unknown): string {
  return error instanceof Error && error.cause ? `${error}\nCaused by ${explain(error.cause)}` : String(error);
}
