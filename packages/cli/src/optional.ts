import { AcsError } from '@acs/crypto';
import { codeOf } from './errors.js';

/** Waits for the import of an optional package. If it is absent, the error says what to install for `feature`. */
export async function installed<T>(feature: string, loading: Promise<T>): Promise<T> {
  try {
    return await loading;
  } catch (cause) {
    const missing = codeOf(cause) === 'ERR_MODULE_NOT_FOUND' && /package '([^']+)'/.exec((cause as Error).message)?.[1];
    if (!missing) throw cause;
    // Ours are on no registry, where npm would look for them by name.
    const advice = missing.startsWith('@acs/')
      ? `Install ${missing} as you did the command.`
      : `Run "npm install ${missing}".`;
    throw new AcsError('unsupported', `${feature} need a package that is not installed. ${advice}`, { cause });
  }
}

/** The environment as it was before the command set anything of its own. */
export const givenEnvironment: NodeJS.ProcessEnv = { ...process.env };

/** An environment variable, unless it is unset or blank. */
export function setting(name: string): string | undefined {
  return process.env[name]?.trim() || undefined;
}

/** Whether a URL is on this machine, as an emulator is. Only there may a token travel without TLS. */
export function isLoopback(url: URL): boolean {
  return ['127.0.0.1', 'localhost', '[::1]'].includes(url.hostname);
}
