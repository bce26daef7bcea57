import { AcsError, type Context, encodeContext } from '@acs/format';
import { quote } from '@acs/format/internal';

/** The context name that marks the project's own files, such as keysets. */
export const RESERVED_NAME = 'acs';

/** Throws unless the file's context has each demanded pair. A file with the reserved name opens only on demand. */
export function demandContext(actual: Context, demanded: Context = {}): void {
  encodeContext(demanded);
  for (const [name, value] of Object.entries(demanded)) {
    if (Object.hasOwn(actual, name) && actual[name] === value) continue;
    const problem = Object.hasOwn(actual, name) ? 'has another value for' : 'lacks';
    throw new AcsError(
      'context_mismatch',
      `The file's context ${problem} ${quote(name)}, so it is not the file asked for.`,
    );
  }
  if (Object.hasOwn(actual, RESERVED_NAME) && !Object.hasOwn(demanded, RESERVED_NAME)) {
    throw new AcsError(
      'context_mismatch',
      `This is one of ACS's own files, and opens only if its "acs" context is demanded.`,
    );
  }
}

/** Throws if a file's size is not the one expected. */
export function demandSize(actual: number, expected: number | undefined): void {
  if (expected === undefined || actual === expected) return;
  if (actual > expected)
    throw new AcsError('invalid_format', `The file holds more than the ${expected} bytes expected.`);
  throw new AcsError('truncated', `The file holds only ${actual} of the ${expected} bytes expected.`);
}

/** Is told the size of each piece before it is released, and throws as soon as the total cannot be right. */
export type SizeCheck = (length: number, last: boolean) => void;

export function sizeCheck(expected?: number): SizeCheck {
  let total = 0;
  return (length, last) => {
    total += length;
    if (last || total > (expected ?? total)) demandSize(total, expected);
  };
}

export function notAuthentic(part: string): AcsError {
  return new AcsError(
    'authentication_failed',
    `${part} is damaged or was tampered with. Restore the file from a backup.`,
  );
}

export function trailingBytes(): AcsError {
  return new AcsError('invalid_format', 'Bytes were appended to the file.');
}

/** A key that may have been zeroed and forgotten. Nothing must ever be sealed under the zeroes. */
export function alive(key: Uint8Array | undefined): Uint8Array {
  if (key) return key;
  throw new TypeError('The key has been destroyed.');
}

/** Throws unless `client` has this method, as a client of the class that `expected` names does. */
export function checkClient(client: unknown, method: string, expected: string): void {
  if (typeof Object(client)[method] !== 'function')
    throw new AcsError('invalid_argument', `client must be ${expected}.`);
}
