import type { Dirent } from 'node:fs';
import { lstat, stat } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type ListOptions, quote, RESERVED_PREFIX, type Unlisted } from '@acs/storage/driver';
import { ABSENT, entriesOf, realPathOf, unlessCode } from './file-system.js';
import { keyProblem, stateFolder } from './layout.js';
import { entriesIn } from './sorted-names.js';

/** How many milliseconds a write in progress is given to end, before it counts as an unfinished upload. */
const WRITE_GRACE = 1000;
const POLL_INTERVAL = 20;
/** How many paths a message gives as examples. */
const MAX_EXAMPLES = 3;

/** What a listing skips: a link that leads out of it, a name that no key can have, or a nested store's state. */
interface Skipped {
  kind: 'link' | 'name' | 'store';
  path: string;
}

const ADVICE = {
  link: { problem: 'Symbolic links lead to what was not read', fix: 'Run this on what they lead to, and remove them.' },
  name: { problem: 'Files or folders have names that no key can have', fix: 'Rename them.' },
};

/** Reports what a listing leaves out: unfinished writes and, if `thorough`, links and files with invalid names. */
export async function unlisted(root: string, { prefix = '', thorough, signal }: ListOptions): Promise<Unlisted> {
  let unfinishedUploads = await hasUnfinishedWrites(root, signal);
  const own = { oldVersions: false, ...(unfinishedUploads && { unfinishedWrites: true }) };
  if (!thorough) return { ...own, unfinishedUploads };

  const found = { link: { count: 0, examples: [] as string[] }, name: { count: 0, examples: [] as string[] } };
  for await (const { kind, path } of skippedIn(root, '', { prefix, signal })) {
    if (kind === 'store') unfinishedUploads ||= await hasUnfinishedWrites(join(root, path), signal);
    else {
      found[kind].count++;
      if (found[kind].count <= MAX_EXAMPLES) found[kind].examples.push(quote(path));
    }
  }
  const hidden = await rootOrPrefixProblems(root, prefix);
  for (const kind of ['link', 'name'] as const) {
    const { count, examples } = found[kind];
    const more = count > examples.length ? ` and ${count - examples.length} more` : '';
    if (count > 0) hidden.push(`${ADVICE[kind].problem}: ${examples.join(', ')}${more}. ${ADVICE[kind].fix}`);
  }
  const result = { ...own, unfinishedUploads };
  return hidden.length > 0 ? { ...result, hidden } : result;
}

async function hasUnfinishedWrites(root: string, signal: AbortSignal | undefined): Promise<boolean> {
  if ((await entriesOf(stateFolder(root, 'uploads'))).length > 0) return true;
  const staged = async (): Promise<string[]> => (await entriesOf(stateFolder(root, 'staging'))).map(({ name }) => name);
  // A busy store always has a write in progress, so only those that outlast a short wait count.
  const begun = new Set(await staged());
  for (let waited = 0; (await staged()).some((name) => begun.has(name)); waited += POLL_INTERVAL) {
    if (waited >= WRITE_GRACE) return true;
    await sleep(POLL_INTERVAL, undefined, { signal });
  }
  return false;
}

/** A mistyped root or prefix lists nothing, which must not be mistaken for an empty store. */
async function rootOrPrefixProblems(root: string, prefix: string): Promise<string[]> {
  if (!(await unlessCode(ABSENT, stat(root)))) return [`The folder ${quote(root)} does not exist. Check the root.`];
  const problem = keyProblem(`${prefix}x`);
  return problem ? [`No key on disk can start with ${quote(prefix)}: ${problem}. Check the prefix.`] : [];
}

async function* skippedIn(root: string, folder: string, options: ListOptions): AsyncGenerator<Skipped> {
  const { prefix = '', signal } = options;
  signal?.throwIfAborted();
  for (const entry of await entriesIn(root, folder)) {
    const path = folder + entry.name;
    const inner = `${path}/`;
    if (`${entry.name}/` === RESERVED_PREFIX && folder !== '') yield { kind: 'store', path: folder };
    if (inner === `${RESERVED_PREFIX}fs/` || !(path.startsWith(prefix) || prefix.startsWith(inner))) continue;
    if (entry.isSymbolicLink()) {
      if (!(await leadsIntoListing(root, path, prefix))) yield { kind: 'link', path };
    } else if (await hasInvalidName(root, path, entry)) yield { kind: 'name', path };
    else if (entry.isDirectory()) yield* skippedIn(root, inner, options);
  }
}

/** Whether a link's target is listed under its own name. A broken link is not: its volume may just be unmounted. */
async function leadsIntoListing(root: string, path: string, prefix: string): Promise<boolean> {
  const target = await realPathOf(join(root, path), [...ABSENT, 'EACCES']);
  if (target === undefined) return false;
  if (target === root) return prefix === '';
  const key = relative(root, target).replaceAll(sep, '/');
  return !keyProblem(key) && key.startsWith(prefix);
}

async function hasInvalidName(root: string, path: string, entry: Dirent): Promise<boolean> {
  if (keyProblem(path)) return true;
  // Node puts this character in place of bytes that are not UTF-8, and the name then leads nowhere.
  return entry.name.includes('\ufffd') && !(await unlessCode(ABSENT, lstat(join(root, path))));
}
