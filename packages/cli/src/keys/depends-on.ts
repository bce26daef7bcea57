// A wrong "no" can cost someone their files, and a mistyped id matches nothing. So only known forms are accepted.

import type { KeyProvider } from '@acs/crypto';
import { usageError } from '../errors.js';
import { statOf } from '../files/overwrite.js';
import { isSpec, loadKey, toSpec } from './specs.js';

/** The ids of local and age keys, and those of AWS, Google and Azure. No secret looks like one. */
const ID =
  /^([\da-f]{16}|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|mrk-[\da-f]{32}|arn:\S+|projects\/\S+\/cryptoKeys\/\S+|https?:\/\/\S+\/keys\/\S+)$/i;
const VAULT_ID = /^([\w.-]+:)?[\w-]+(\/[\w.-]+)+$/;

/** The key that `--depends-on` asks about: a spec, or an id, which may follow its provider as `inspect` shows it. */
export async function loadDependsOn(given: string, signal: AbortSignal): Promise<KeyProvider | string> {
  const text = given.trim();
  if (isSpec(text)) return loadKey(text, signal);
  const [, provider, id = text] = /^([a-z][\w.-]*) +([^\s(]\S*)$/.exec(text) ?? [];
  if (ID.test(id)) return id;
  if (isSpec(toSpec(text))) return loadKey(toSpec(text), signal);
  const isVaultOrCustomId = provider ? !['env', 'age'].includes(provider) : VAULT_ID.test(id) && !statOf(id);
  if (isVaultOrCustomId && !mayBeSecret(text)) return id;
  throw usageError(
    'Give --depends-on a key as --key takes it, such as env:NAME or file:PATH, or its provider and id as "acs inspect" ' +
      'shows them. It never takes the key itself.',
  );
}

/** A key is 32 bytes: as they are, in hex, or in base64, which has capitals. */
function mayBeSecret(text: string): boolean {
  const base64 = /[\w+/-]{40,}/.exec(text)?.[0] ?? '';
  return Buffer.byteLength(text) === 32 || /[\da-f]{48}/i.test(text) || /[A-Z]/.test(base64);
}
