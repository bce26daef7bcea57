import { randomBytes, randomUUID } from 'node:crypto';
import { closeSync, existsSync, fsyncSync, linkSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';

/** Reads a secret from a file. If there is none it makes one, and flushes it to the disk before anything uses it. */
export function readOrCreateSecret(name: string, dataFolder: string): string {
  const path = resolve(name);
  if (path.startsWith(join(dataFolder, sep))) {
    throw new Error(`ACS_DATA must not contain ${path}: secrets are kept apart from the files.`);
  }
  if (!existsSync(path)) saveNew(path, `${randomBytes(32).toString('base64')}\n`);
  return readFileSync(path, 'utf8');
}

function saveNew(path: string, text: string): void {
  const draft = `${path}.${randomUUID()}`;
  try {
    writeFileSync(draft, text, { mode: 0o600, flag: 'wx', flush: true });
    // Unlike a rename, a link never replaces a secret.
    linkSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
  // Windows cannot flush a folder.
  if (process.platform === 'win32') return;
  const folder = openSync(dirname(path), 'r');
  try {
    fsyncSync(folder);
  } finally {
    closeSync(folder);
  }
}
