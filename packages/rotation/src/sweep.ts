import { AcsError } from '@acs/crypto';
import { isDate } from '@acs/format/internal';
import type { Storage } from '@acs/storage';
import { settingsOf, withStorageErrors } from '@acs/storage/internal';

/**
 * Removes what killed processes left in a store before a given time: temporary files, scratch objects and the parts of
 * unfinished uploads. Choose a time before the start of any upload that may still finish.
 *
 * @returns How many leftovers it removed.
 */
export function sweep(files: Storage, { before, signal }: { before: Date; signal?: AbortSignal }): Promise<number> {
  return withStorageErrors('Sweeping the store', signal, async () => {
    if (!isDate(before) || Number.isNaN(before.getTime()))
      throw new AcsError('invalid_argument', 'before must be a valid Date.');
    return (await settingsOf(files).driver.sweep?.({ before, signal })) ?? 0;
  });
}
