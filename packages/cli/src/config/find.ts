import { dirname, join } from 'node:path';
import { attempt } from '@acs/format/internal';
import { statOf } from '../files/overwrite.js';

/** The name of a project's config file. */
export const CONFIG_NAME = 'acs.config.json';

/** The nearest config file, from the working folder upwards. */
export function findConfig(): string | undefined {
  // The working folder may have been deleted.
  for (
    let folder = attempt(() => process.cwd());
    folder;
    folder = dirname(folder) === folder ? undefined : dirname(folder)
  ) {
    if (statOf(join(folder, CONFIG_NAME))?.isFile()) return join(folder, CONFIG_NAME);
  }
  return undefined;
}
