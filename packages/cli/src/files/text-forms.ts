// Secrets files and keysets are text, and the commands for files do not read them.

import { AcsError } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import { ARMOUR_START, armourOf } from '@acs/format/internal';
import { openInput, readAtMost } from './input.js';
import { statOf } from './overwrite.js';

/** Runs `work`, which reads `path`. If it fails on a secrets file or a keyset, the error names the right command. */
export function explainingTextForms<T>(path: string, signal: AbortSignal, work: () => Promise<T>): Promise<T> {
  return work().catch((error: unknown) => explain(error, path, signal));
}

async function explain(error: unknown, path: string, signal: AbortSignal): Promise<never> {
  const isUnrecognised =
    error instanceof AcsError && (['not_encrypted', 'invalid_format'].includes(error.code) || error.option === 'key');
  if (!isUnrecognised || !statOf(path)?.isFile()) throw error;
  const form = armourOf(await readAtMost(await openInput(path, signal), ARMOUR_START, signal));
  if (!form) throw error;
  const advice =
    form === 'secrets' ? 'a secrets file. Read it with "acs env decrypt"' : 'a keyset. Read it with "acs keyset list"';
  const flag = form === 'secrets' && path !== '.env.acs' ? ' and --file' : '';
  throw new AcsError('invalid_argument', `${quote(path)} is ${advice}${flag}.`);
}
