import { AcsError } from '@acs/crypto';
import type { Storage } from '@acs/storage';
import {
  directUploads,
  readableDirectRecord,
  removeDirectUpload,
  settingsOf,
  withStorageErrors,
} from '@acs/storage/internal';

/**
 * Removes what killed processes left in a store before a given time: temporary files, scratch objects and the parts of
 * unfinished uploads, direct ones included. Choose a time before the start of any upload that may still finish.
 *
 * @returns How many leftovers it removed.
 */
export function sweep(files: Storage, { before, signal }: { before: Date; signal?: AbortSignal }): Promise<number> {
  return withStorageErrors('Sweeping the store', signal, async () => {
    if (!(before instanceof Date) || Number.isNaN(before.getTime()))
      throw new AcsError('invalid_argument', 'before must be a valid Date.');
    const { driver } = settingsOf(files);
    let removed = 0;
    for await (const { name, began } of directUploads(driver, { signal })) {
      if (!(began < before)) continue;
      await removeDirectUpload(driver, name, await readableDirectRecord(driver, name, { signal }), { signal });
      removed++;
    }
    return removed + ((await driver.sweep?.({ before, signal })) ?? 0);
  });
}
