// `acs get -r` and `acs rm -r`.

import { basename } from 'node:path';
import { AcsError, type Cipher } from '@acs/crypto';
import { keylessCipher } from '@acs/crypto/internal';
import { printable, quote } from '@acs/format/errors';
import { isTenantObjectKey } from '@acs/format/internal';
import type { ListedObject } from '@acs/storage';
import { isDiskState, isFolderMarker } from '@acs/storage/internal';
import type { BatchOptions } from '../batch/batch.js';
import { type Selection, select } from '../batch/selection.js';
import { usageError, warn } from '../errors.js';
import { isStandardOutput, type OutputOptions, writeOutput } from '../files/output.js';
import { protect, statOf } from '../files/overwrite.js';
import { ignore } from '../ignore.js';
import { isStreamOrLink } from '../locations/places.js';
import { leavingNoNewStore } from '../locations/removal.js';
import { type BindingOptions, contextFor } from '../options.js';
import { makeFolder, pathInside } from './destination.js';
import { type Count, type Outcome, runTransfers } from './run.js';
import { isTenantRecord, tenantRecordError } from './tenant-records.js';
import { holdsSame, looksUnchanged, millisecondsAhead, modifiedTime } from './unchanged.js';

type Listed = Pick<ListedObject, 'key' | 'storedSize'>;

/** Decrypts what is in a folder of a store into a local one. */
export async function getMany(
  place: string,
  cipher: Cipher,
  options: BatchOptions & BindingOptions & OutputOptions & { update?: boolean },
  signal: AbortSignal,
): Promise<void> {
  const { output: folder, force, update } = options;
  if (!folder || isStandardOutput(folder)) throw usageError('With -r, give -o the folder to write into.');
  const selection = await select(place, options, { cipher }, signal);
  const { files, prefix, only, placeOf } = selection;
  const listed = (await listAll(selection, signal)).filter(({ key, storedSize }) => !isFolderMarker(key, storedSize));
  // The folder may overlap the store, and a download must not replace a file that is yet to be read.
  if (selection.root) for (const { key } of listed) protect(statOf(placeOf(key)));
  await makeFolder(folder, true);

  async function getOne(key: string, count: Count): Promise<Outcome> {
    const path = await pathInside(folder as string, only ? basename(key) : key.slice(prefix.length));
    const local = statOf(path);
    // Opened first, so that a wrong key or context is never reported as unchanged.
    const file = await files.get(key, { context: contextFor(options, key), signal });
    try {
      if (local && !force && looksUnchanged(local, file)) return { status: 'unchanged' };
      const isNewer = local && millisecondsAhead(local, file) > 0;
      const isRecord = isTenantObjectKey(basename(path));
      if (local && (isRecord || (!force && (isNewer || !update)))) {
        const mayBeSame = (file.size ?? Number(local.size)) === Number(local.size);
        if (mayBeSame && (await holdsSame(path, count(file.body), signal))) return { status: 'unchanged' };
        if (isRecord) throw tenantRecordError();
        const [how, flag] = isNewer ? ['is different, and newer', '--force'] : ['has other content', '--update'];
        throw new AcsError('conflict', `${quote(path)} ${how}. Add ${flag} to replace it.`);
      }
      const content = { kind: 'secret', modified: modifiedTime(file), open: async () => count(file.body) } as const;
      await writeOutput({ output: path, force: force || update }, content, signal);
      return { status: 'fetched' };
    } finally {
      if (!file.body.locked) await file.body.cancel().catch(ignore);
    }
  }

  const transfers = listed.map(({ key, storedSize }) => ({
    key,
    place: placeOf(key),
    size: storedSize,
    run: (count: Count) => getOne(key, count),
  }));
  await runTransfers(transfers, ['fetched', 'unchanged'], options, signal);
}

/** Removes what is in a folder of a store. */
export async function removeMany(place: string, options: BatchOptions, signal: AbortSignal): Promise<void> {
  if (isStreamOrLink(place)) throw usageError(`${quote(place)} is not a folder. Name the one that it leads to.`);
  const selection = await select(place, options, { cipher: keylessCipher() }, signal);
  const { files, root, placeOf } = selection;

  async function removeOne(key: string): Promise<Outcome> {
    const file = root || isTenantObjectKey(key) ? await files.head(key, { signal }) : undefined;
    if (file && isTenantRecord(file)) throw tenantRecordError();
    // Any folder on disk can be named as a store, and a mistyped one must not lose its files.
    if (root && !file?.encryption)
      throw new AcsError(
        'invalid_argument',
        'It is not a file that put or a storage encrypted, so -r leaves it. Remove it by its name.',
      );
    await files.delete(key, { signal });
    return { status: 'removed' };
  }

  const listed = await listAll(selection, signal);
  const transfers = listed.map(({ key }) => ({ key, place: placeOf(key), size: 0, run: () => removeOne(key) }));
  await leavingNoNewStore(root, () => runTransfers(transfers, ['removed'], options, signal));
}

/** Lists a selection, and says what the listing cannot show. */
async function listAll({ files, driver, prefix, only, root }: Selection, signal: AbortSignal): Promise<Listed[]> {
  if (only) return only.map((key) => ({ key, storedSize: 0 }));
  const listed: Listed[] = [];
  for await (const { key, storedSize } of files.list({ prefix, thorough: true, signal }))
    if (!(root && isDiskState(key))) listed.push({ key, storedSize });
  const { hidden = [] } = (await driver.unlisted?.({ prefix, thorough: true, signal }).catch(ignore)) ?? {};
  for (const sentence of hidden) warn(printable(sentence));
  return listed;
}
