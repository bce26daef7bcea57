import { readdirSync, rmdirSync } from 'node:fs';
import { join } from 'node:path';
import { statOf } from '../files/overwrite.js';

/**
 * Runs a removal. The driver makes `.acs` for its locks, which would turn an ordinary folder into a store's root, and so change the
 * object keys of all that is later put beneath it.
 */
export async function leavingNoNewStore(root: string | undefined, remove: () => Promise<void>): Promise<void> {
  const state = root && join(root, '.acs');
  if (!state || statOf(state)) return remove();
  await remove().finally(() => removeEmptyFolders(state));
}

function removeEmptyFolders(folder: string): void {
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true }))
      if (entry.isDirectory()) removeEmptyFolders(join(folder, entry.name));
    rmdirSync(folder);
  } catch {
    // It was never made, or another process has begun to use it.
  }
}
