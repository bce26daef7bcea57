import type { Storage } from '@acs/storage';
import { checkCutoff, guarded, storageSettings } from '@acs/storage/internal';

/**
 * Removes what killed processes left in a store before a given time: temporary files, scratch objects and the parts of
 * unfinished uploads. Choose a time before the start of any upload that may still finish.
 *
 * @returns How many leftovers it removed.
 */
export function sweep(files: Storage, { before, signal }: { before: Date; signal?: AbortSignal }): Promise<number> {
  return guarded('Sweeping the store', signal, async () => {
    checkCutoff(before);
    return (await storageSettings.of(files).driver.sweep?.({ before, signal })) ?? 0;
  });
}
