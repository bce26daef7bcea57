import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { AcsError } from '@acs/crypto';
import { MAX_TEXT_FILE } from '@acs/format/internal';
import { explainSystemError } from '../../errors.js';

/** Runs Git, and returns what it printed, less its last line end. */
export async function git(args: string[], signal: AbortSignal): Promise<string> {
  try {
    const { stdout } = await promisify(execFile)('git', args, { signal, maxBuffer: MAX_TEXT_FILE });
    return stdout.replace(/\n$/, '');
  } catch (error) {
    signal.throwIfAborted();
    const { stderr } = error as { stderr?: string };
    if (!stderr) throw explainSystemError(error, 'Cannot run git');
    throw new AcsError('storage_failed', `Git says: ${stderr.trim().split('\n')[0]}`);
  }
}
