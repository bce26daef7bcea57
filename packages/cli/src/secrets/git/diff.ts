// What Git compares in the place of a secrets file: its names, each with a mark that changes when its value does.

import { createHmac, randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { printable } from '@acs/format/errors';
import { parseEnv, scan } from '@acs/secrets/internal';
import { describeFailure } from '../../errors.js';
import { statOf } from '../../files/overwrite.js';
import { writeStaged } from '../../files/staged-file.js';
import { readText } from '../../files/text-file.js';
import { ignore } from '../../ignore.js';
import { print } from '../../terminal/print.js';
import type { SecretsKeys } from '../keys.js';
import { git } from './git.js';
import { recipientsOf } from './recipients.js';

/** Prints the summary. It does not fail for a version that it cannot open, since that would stop a whole `git log -p`. */
export async function printSummary(path: string, keys: SecretsKeys, signal: AbortSignal): Promise<void> {
  const secret = await cloneSecret(signal);
  // Keyed, so that a diff which is shared lets nobody test a guess at a value.
  const markOf = (text: string): string => createHmac('sha256', secret).update(text).digest('hex').slice(0, 12);
  const stored = await readText(path, signal).catch(() => '');
  const recipients = (await recipientsOf(stored).catch(() => [])).map((recipient) => `recipient ${recipient}`);
  const lines = await keys.open(stored).then(
    ({ text }) => [
      ...Array.from(parseEnv(text), ([name, value]) => `${name} = <${markOf(`${name}=${value}`)}>`).sort(),
      `# comments <${markOf(commentsOf(text))}>`,
    ],
    (error: unknown) => [`# This version <${markOf(stored)}> cannot be opened. ${describeFailure(error)}`],
  );
  await print([...recipients, ...lines].map(printable).join('\n'));
}

function commentsOf(text: string): string {
  const entries = scan(text);
  const betweenValues = [0, ...entries.map(({ end }) => end)].map((start, at) =>
    text.slice(start, entries[at]?.lineStart),
  );
  return (betweenValues.join('\n').match(/#[^\r\n]*/g) ?? []).join('\n');
}

/** A random key of this clone's own, which is made on first use. */
async function cloneSecret(signal: AbortSignal): Promise<Buffer> {
  const path = join(await git(['rev-parse', '--git-common-dir'], signal), 'acs-diff-key');
  if (!statOf(path)) {
    const write = async (fd: number): Promise<void> => writeFileSync(fd, randomBytes(32));
    // Another diff may have made it meanwhile. In a read-only clone each run has its own, and every name shows as changed.
    await writeStaged(path, { mode: 0o600, force: false, signal }, write).catch(ignore);
  }
  return readFile(path).catch(() => randomBytes(32));
}
