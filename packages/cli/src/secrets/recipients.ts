// In the command, a recipient's name is its key spec. That is how a later change finds the key again.

import { AcsError, type KeyProvider } from '@acs/crypto';
import { printable, quote } from '@acs/format/errors';
import type { Recipient } from '@acs/secrets';
import { describeFailure, usageError } from '../errors.js';
import { loadKey, type NamedKey } from '../keys/specs.js';

/** The recipient for a key, which the file will list under its name. */
export function newRecipient({ name, key }: NamedKey): Recipient {
  checkListable(name);
  return { name, key };
}

/** Loads the key of a recipient that a secrets file lists. */
export async function loadRecipientKey(spec: string, signal: AbortSignal): Promise<KeyProvider> {
  try {
    checkListable(spec);
    return await loadKey(spec, signal);
  } catch (cause) {
    signal.throwIfAborted();
    const problem = `A change needs every recipient, and ${quote(spec)} cannot be used here.`;
    throw new AcsError('key_provider_failed', `${problem} ${describeFailure(cause)}`, { cause });
  }
}

/** The errors never repeat the spec, since a URL's password or query may be a secret. */
function checkListable(spec: string): void {
  if (/^(file|age):(-$|\/dev\/|\/proc\/)/.test(spec))
    throw usageError(
      'A recipient must be there for the next change, so it cannot be a pipe. Use env:NAME or file:PATH.',
    );
  if (spec !== printable(spec).trim() || /^azure-kv:.*[@?#]/.test(spec))
    throw usageError('A recipient is listed in the clear: give one line, with no final space, password or query.');
}
