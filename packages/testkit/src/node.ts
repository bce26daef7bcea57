// Test helpers that need Node.

import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

/** The root of the checkout. Programs that run there can import every `@acs` package. */
export const repositoryRoot: string = fileURLToPath(new URL('../../..', import.meta.url));

/** Makes an empty folder, which is removed when the current test ends. */
export function temporaryFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'acs-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The environment for a Node program that a test starts. Like the test, it can connect only to loopback. */
export const loopbackOnly: Record<string, string> = {
  NODE_OPTIONS: `--import=${new URL('./loopback-only.js', import.meta.url)}`,
};
