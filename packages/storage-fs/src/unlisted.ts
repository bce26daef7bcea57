// What a folder holds that its listing does not show.

import type { Dirent } from 'node:fs';
import { lstat, realpath, stat } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ListOptions, Unlisted } from '@acs/storage/driver';
import { quote, RESERVED_PREFIX } from '@acs/storage/driver';
import { flawOf, stateFolder } from './layout.js';
import { entriesIn } from './list.js';
import { ABSENT, entriesOf, unless } from './system.js';

/** How many milliseconds a write in progress is given to end, before it counts as an unfinished upload. */
const WRITE_GRACE = 1000;
const POLL_INTERVAL = 20;
/** How many paths a sentence names. */
const EXAMPLES = 3;

/** What a listing passes over: a link that leads out of it, a name that no key can have, or another store's state. */
interface Obstacle {
  kind: 'link' | 'name' | 'store';
  path: string;
}

const ADVICE = {
  link: ['Symbolic links lead to what was not read', 'Run this on what they lead to, and remove them.'],
  name: ['Files or folders have names that no key can have', 'Rename them.'],
};

export async function unlisted(root: string, { prefix = '', thorough, signal }: ListOptions): Promise<Unlisted> {
  let unfinishedUploads = await hasUnfinishedWrites(root, signal);
  if (!thorough) return { oldVersions: false, unfinishedUploads };

  const found = { link: { count: 0, examples: [] as string[] }, name: { count: 0, examples: [] as string[] } };
  for await (const { kind, path } of obstaclesIn(root, '', { prefix, signal })) {
    if (kind === 'store') unfinishedUploads ||= await hasUnfinishedWrites(join(root, path), signal);
    else if (++found[kind].count <= EXAMPLES) found[kind].examples.push(quote(path));
  }
  const hidden = await flawsOfScope(root, prefix);
  for (const kind of ['link', 'name'] as const) {
    const { count, examples } = found[kind];
    const more = count > examples.length ? ` and ${count - examples.length} more` : '';
    if (count > 0) hidden.push(`${ADVICE[kind][0]}: ${examples.join(', ')}${more}. ${ADVICE[kind][1]}`);
  }
  return { oldVersions: false, unfinishedUploads, ...(hidden.length > 0 && { hidden }) };
}

async function hasUnfinishedWrites(root: string, signal: AbortSignal | undefined): Promise<boolean> {
  if ((await entriesOf(stateFolder(root, 'uploads'))).length > 0) return true;
  const staged = async (): Promise<string[]> => (await entriesOf(stateFolder(root, 'staging'))).map(({ name }) => name);
  // A busy store is never without a write, so only those that outlast a short wait count.
  const begun = new Set(await staged());
  for (let waited = 0; (await staged()).some((name) => begun.has(name)); waited += POLL_INTERVAL) {
    if (waited >= WRITE_GRACE) return true;
    await sleep(POLL_INTERVAL, undefined, { signal });
  }
  return false;
}

/** A mistyped root or prefix lists nothing, which must not pass for an empty store. */
async function flawsOfScope(root: string, prefix: string): Promise<string[]> {
  if (!(await unless(ABSENT, stat(root)))) return [`The folder ${quote(root)} does not exist. Check the root.`];
  const flaw = flawOf(`${prefix}x`);
  return flaw ? [`No key on disk can start with ${quote(prefix)}: ${flaw}. Check the prefix.`] : [];
}

async function* obstaclesIn(root: string, folder: string, options: ListOptions): AsyncGenerator<Obstacle> {
  const { prefix = '', signal } = options;
  signal?.throwIfAborted();
  for (const entry of await entriesIn(root, folder)) {
    const path = folder + entry.name;
    const inner = `${path}/`;
    if (`${entry.name}/` === RESERVED_PREFIX && folder !== '') yield { kind: 'store', path: folder };
    if (inner === `${RESERVED_PREFIX}fs/` || !(path.startsWith(prefix) || prefix.startsWith(inner))) continue;
    if (entry.isSymbolicLink()) {
      if (!(await leadsIntoListing(root, path, prefix))) yield { kind: 'link', path };
    } else if (await hasUnfitName(root, path, entry)) yield { kind: 'name', path };
    else if (entry.isDirectory()) yield* obstaclesIn(root, inner, options);
  }
}

/** Whether what a link leads to is listed under its own name. A broken link may lead to a volume that is not mounted. */
async function leadsIntoListing(root: string, path: string, prefix: string): Promise<boolean> {
  const target = await unless([...ABSENT, 'EACCES'], realpath(join(root, path)));
  if (target === undefined) return false;
  if (target === root) return prefix === '';
  const key = relative(root, target).replaceAll(sep, '/');
  return !flawOf(key) && key.startsWith(prefix);
}

async function hasUnfitName(root: string, path: string, entry: Dirent): Promise<boolean> {
  if (flawOf(path)) return true;
  // Node puts this character in place of bytes that are not UTF-8, and the name then leads nowhere.
  return entry.name.includes('\ufffd') && !(await unless(ABSENT, lstat(join(root, path))));
}
