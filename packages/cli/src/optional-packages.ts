import { AcsError } from '@acs/crypto';
import { codeOf } from './errors.js';

/** Waits for the import of an optional package. If it is absent, the error says what to install for `feature`. */
export async function importOptional<T>(feature: string, loading: Promise<T>): Promise<T> {
  try {
    return await loading;
  } catch (cause) {
    if (codeOf(cause) !== 'ERR_MODULE_NOT_FOUND') throw cause;
    // Node names the package only in its message. It may be one that the imported package needs.
    const missing = /package '([^']+)'/.exec((cause as Error).message)?.[1];
    if (!missing) throw cause;
    // The @acs packages are not on a registry, so "npm install NAME" would not find them.
    const advice = missing.startsWith('@acs/')
      ? `Install ${missing} as you did the command.`
      : `Run "npm install ${missing}".`;
    throw new AcsError('unsupported', `${feature} need a package that is not installed. ${advice}`, { cause });
  }
}
