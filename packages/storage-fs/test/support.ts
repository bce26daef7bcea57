import { readdirSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join, relative } from 'node:path';
import { fsDriver } from '@acs/storage-fs';
import { readAll, toArray } from '@acs/testkit';
import { temporaryFolder } from '@acs/testkit/node';
import { onTestFinished } from 'vitest';

/** A driver on a folder, with short ways to call it. */
export function disk(root = temporaryFolder()) {
  const driver = fsDriver({ root });
  return {
    root,
    driver,
    write: (key, content, options = {}) => driver.write(key, [Buffer.from(content)], { metadata: {}, ...options }),
    text: async (key) => Buffer.from(await readAll((await driver.read(key, {})).body)).toString(),
    keys: async (options = {}) => (await toArray(driver.list(options))).map(({ key }) => key),
  };
}

/** The paths of all that a folder holds. */
export function tree(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
    .sort();
}

/** What the driver keeps for itself, apart from its fixed folders. */
export const state = (root) => tree(root).filter((path) => /^\.acs\/fs\/\w+\/[^/]+$/.test(path));

export const soon = () => new Date(Date.now() + 60_000);

/** Replaces a function of node:fs until the test ends, or until the returned function is called. */
export function replaceCall(owner, name, replacement) {
  const original = owner[name];
  const use = (call) => Object.assign(owner, { [name]: call }) && syncBuiltinESMExports();
  use(replacement);
  onTestFinished(() => use(original));
  return () => use(original);
}
