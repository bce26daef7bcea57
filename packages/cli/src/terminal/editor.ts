import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { isatty } from 'node:tty';
import { AcsError } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import { envVariable } from '../environment.js';
import { describeFailure, explainSystemError, warn } from '../errors.js';
import { readText } from '../files/text-file.js';
import { ignore } from '../ignore.js';
import { forwardSignals } from './interrupt.js';
import { KEYBOARD_SIGNALS } from './keyboard-signals.js';

/** Has the user edit `text`, and passes the result to `save`. If that fails at a terminal, offers another edit. */
export async function editText(
  text: string,
  save: (edited: string) => Promise<void>,
  signal: AbortSignal,
): Promise<void> {
  // A whole folder, so that the editor's swap and backup files are private and removed too.
  const folder = await mkdtemp(join(tmpdir(), 'acs-')).catch((error: unknown) => {
    throw explainSystemError(error, `Cannot write in ${quote(tmpdir())}`);
  });
  try {
    const path = join(folder, '.env');
    await writeFile(path, text, { mode: 0o600 });
    for (;;) {
      await runEditor(path, signal);
      try {
        return await save(await readText(path, signal));
      } catch (error) {
        if (signal.aborted || !isatty(0) || !(await editAgain(error, signal))) throw error;
      }
    }
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

async function runEditor(path: string, signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  const windows = process.platform === 'win32';
  const editor = envVariable('VISUAL') ?? envVariable('EDITOR') ?? (windows ? 'notepad' : 'vi');
  // As in Git, the setting is a shell command, and so may have arguments and quotes. A plain one replaces the shell, and so
  // gets its signals. Otherwise the shell must outlive a Ctrl-C, as this process does: the editor decides what it means.
  const script = /^\S*=|[;&|()`#\n]/.test(editor) ? `trap : INT QUIT; ${editor} "$@"` : `exec ${editor} "$@"`;
  const restoreSignals = forwardSignals(ignore, KEYBOARD_SIGNALS);
  const child = windows
    ? spawn(`${editor} "${path}"`, { shell: true, stdio: 'inherit', signal })
    : spawn('/bin/sh', ['-c', script, 'sh', path], { stdio: 'inherit', signal });
  const [status] = await once(child, 'exit').finally(restoreSignals);
  if (status !== 0)
    throw new AcsError(
      'invalid_argument',
      `The editor ${quote(editor)} failed, so nothing was changed. Check VISUAL and EDITOR.`,
    );
}

async function editAgain(error: unknown, signal: AbortSignal): Promise<boolean> {
  warn(`${describeFailure(error)}\nEdit again? Otherwise the edit is lost. [Y/n]`);
  const lines = createInterface({ input: process.stdin, signal });
  try {
    for await (const line of lines) return !/^\s*n/i.test(line);
    return false;
  } finally {
    lines.close();
  }
}
