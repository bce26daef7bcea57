// A folder can only be read whole, in no order. Reading and sorting a large one again for each page of a listing would make
// paging quadratic, so its names are kept between pages for as long as the folder has not changed.

import type { Dirent } from 'node:fs';
import { resolve } from 'node:path';
import { compareKeys } from '@acs/storage/driver';
import { entriesOf, openRealPath, unlessCode } from './file-system.js';

/** A folder with fewer entries is quick to read again. */
const MIN_ENTRIES = 256;
const MAX_FOLDERS = 8;
/** Milliseconds for which names are kept. It bounds the harm on a file system that does not keep its folders' times. */
const MAX_AGE = 60_000;

/** Milliseconds within which two changes may give a folder the same time, where times have fractions and where not. */
const FINE_TICK = 25;
const COARSE_TICK = 2100;

interface Snapshot {
  /** The folder's inode and times. */
  stamp: string;
  /** From when on a change to the folder is sure to change its stamp. */
  settlesAt: number;
  /** Only if they were read after that. */
  names: string[] | undefined;
  expiry: NodeJS.Timeout;
}

/** By path, oldest first. */
const snapshots = new Map<string, Snapshot>();

/** Returns the entries of a folder in the store. `folder` is empty or ends in a slash. */
export async function entriesIn(root: string, folder: string): Promise<Dirent[]> {
  // A volume's root has this folder, which only the superuser can read.
  return (await unlessCode(folder === 'lost+found/' ? ['EACCES'] : [], entriesOf(resolve(root, folder)))) ?? [];
}

/** Reads a folder's names in key order. A subfolder's name ends in a slash, so that it sorts where its keys belong. */
export async function sortedNames(root: string, folder: string): Promise<string[]> {
  return (await entriesIn(root, folder))
    .map((entry) => (entry.isDirectory() ? `${entry.name}/` : entry.name))
    .sort(compareKeys);
}

/** Like `sortedNames`, for a listing that goes on from an earlier page. The caller must not change the array. */
export async function cachedNames(root: string, folder: string): Promise<readonly string[]> {
  const path = resolve(root, folder);
  const { stamp, tick } = (await stampOf(path)) ?? {};
  const now = performance.now();
  const earlier = snapshots.get(path);
  const same = earlier?.stamp === stamp ? earlier : undefined;
  if (same?.names) return same.names;
  const names = await sortedNames(root, folder);
  forget(path);
  if (stamp === undefined || tick === undefined || names.length < MIN_ENTRIES) return names;
  const settlesAt = same?.settlesAt ?? now + tick;
  const expiry = setTimeout(forget, MAX_AGE, path).unref();
  snapshots.set(path, { stamp, settlesAt, names: now >= settlesAt ? names : undefined, expiry });
  if (snapshots.size > MAX_FOLDERS) forget(snapshots.keys().next().value as string);
  return names;
}

function forget(path: string): void {
  clearTimeout(snapshots.get(path)?.expiry);
  snapshots.delete(path);
}

/** The folder is opened, because that makes NFS ask its server. */
async function stampOf(path: string): Promise<{ stamp: string; tick: number } | undefined> {
  const handle = await unlessCode(['EACCES', 'EPERM'], openRealPath(path));
  const stats = await handle?.stat().finally(() => handle.close());
  if (!stats) return undefined;
  const { dev, ino, mtimeNs, ctimeNs } = stats;
  return {
    stamp: `${dev}:${ino}:${mtimeNs}:${ctimeNs}`,
    tick: mtimeNs % 1_000_000_000n === 0n ? COARSE_TICK : FINE_TICK,
  };
}
