// What a store may hold that its listing does not show.

import { describeError, quote } from '@acs/format/errors';
import type { Storage, StorageDriver } from '@acs/storage';
import type { ListOptions, Unlisted } from '@acs/storage/driver';
import { RESERVED_PREFIX, SCRATCH_PREFIX, UNCHECKED_MARKER } from '@acs/storage/driver';
import {
  DIRECT_PREFIX,
  directUploads,
  isDirectUpload,
  isDiskState,
  readableDirectRecord,
  settingsOf,
} from '@acs/storage/internal';

/** Asks the driver. `hidden` is empty unless the call is `thorough`: a run over chosen keys did not rely on a listing. */
export async function unlistedIn(files: Storage, options: ListOptions): Promise<Unlisted & { hidden: string[] }> {
  const { driver } = settingsOf(files);
  const { oldVersions = false, unfinishedUploads = false, hidden = [] } = (await driver.unlisted?.(options)) ?? {};
  return {
    oldVersions,
    unfinishedUploads,
    hidden: options.thorough ? [...hidden, ...(await reservedFolderDoubts(driver, options))] : [],
  };
}

/** Returns a sentence for each reason why an audit may have missed something in the store. */
export async function storeDoubts(files: Storage, options: ListOptions): Promise<string[]> {
  const { driver } = settingsOf(files);
  try {
    const { oldVersions, unfinishedUploads, hidden } = await unlistedIn(files, options);
    const doubts: string[] = [];
    if (oldVersions) doubts.push('The store keeps old versions or deleted objects, which were not read.');
    if (unfinishedUploads)
      doubts.push(
        'Some uploads were unfinished, and keep the keys that they began with. If a sweep finds none, the store could not list them: check the permissions.',
      );
    if (driver.multipart && !driver.unlisted)
      doubts.push('The driver takes uploads in parts, but has no unlisted method to tell whether any is unfinished.');
    return [...doubts, ...(await directUploadDoubts(files, options)), ...hidden];
  } catch (error) {
    options.signal?.throwIfAborted();
    return [`The store did not say whether it has old versions or unfinished uploads. ${describeError(error)}`];
  }
}

/** Direct uploads are kept at the root of the store, whichever prefix their files are for. */
async function directUploadDoubts(files: Storage, { prefix = '', signal }: ListOptions): Promise<string[]> {
  const settings = settingsOf(files);
  const { driver } = settings.whole ?? settings;
  if (!driver.multipart?.presigning) return [];
  const folder = settings.prefix + prefix;
  const doubts: string[] = [];
  try {
    let count = 0;
    for await (const { name } of directUploads(driver, { signal })) {
      const record = folder === '' ? undefined : await readableDirectRecord(driver, name, { signal });
      if (record?.key.startsWith(folder) ?? true) count++;
    }
    if (count > 0)
      doubts.push(
        `${count} of the direct uploads were unfinished, and keep the keys that they began with. Finish or sweep them.`,
      );
    if (folder !== '' && (await driver.unlisted?.({ prefix: DIRECT_PREFIX, ignoreUploads: true, signal }))?.oldVersions)
      doubts.push(
        `The store keeps old versions under ${DIRECT_PREFIX}, which are copies of uploaded files. Let them expire.`,
      );
  } catch (error) {
    signal?.throwIfAborted();
    doubts.push(`The unfinished direct uploads in ${DIRECT_PREFIX} could not be counted. ${describeError(error)}`);
  }
  return doubts;
}

/** No listing shows the reserved folder, yet a person or another tool can put a file there. */
async function reservedFolderDoubts(driver: StorageDriver, { prefix = '', signal }: ListOptions): Promise<string[]> {
  if (!RESERVED_PREFIX.startsWith(prefix) && !prefix.startsWith(RESERVED_PREFIX)) return [];
  for await (const { key } of driver.list({ prefix: RESERVED_PREFIX, signal })) {
    if ([RESERVED_PREFIX, UNCHECKED_MARKER].includes(key) || key.startsWith(SCRATCH_PREFIX) || isDiskState(key))
      continue;
    if (isDirectUpload(driver, key)) continue;
    return [`Objects under ${RESERVED_PREFIX}, such as ${quote(key)}, were not read. Move them out of that folder.`];
  }
  return [];
}
