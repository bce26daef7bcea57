// Keysets and secrets files, which are ACS files written as text.

import { AcsError } from '@acs/crypto';
import { readAll, readSpan } from '@acs/crypto/internal';
import { type ParsedHeader, parseHeader } from '@acs/format';
import { decodeSavedText } from '@acs/format/bytes';
import { checkAtMost } from '@acs/format/errors';
import { ARMOUR_START, armourOf, keysetBytes, MAX_TEXT_FILE, parseSecretsFile } from '@acs/format/internal';
import type { LocatedFile } from '@acs/storage/internal';

/** The ACS file that a keyset or secrets file encodes. */
export interface Armoured {
  header: ParsedHeader;
  bytes: Uint8Array;
}

/** Whether an object is a keyset or a secrets file. It needs no request: the first bytes are already read. */
export async function isArmoured({ header, source }: LocatedFile): Promise<boolean> {
  if (header) return false;
  const start = await readAll(readSpan(source, { offset: 0, length: Math.min(source.size, ARMOUR_START) }));
  return armourOf(start) !== undefined;
}

/** Parses the whole of such a file. Returns `undefined` for a keyset that has other text around it. */
export function parseArmoured(saved: Uint8Array): Armoured | undefined {
  checkAtMost(saved.length, MAX_TEXT_FILE, 'A keyset or secrets file');
  const text = decodeSavedText(saved) ?? '';
  const isSecrets = armourOf(saved.subarray(0, ARMOUR_START)) === 'secrets';
  const bytes = isSecrets ? parseSecretsFile(text).sealed : keysetBytes(text);
  if (!bytes?.length) return undefined;
  const header = parseHeader(bytes);
  if ('need' in header) throw new AcsError('truncated', 'The keyset or secrets file is cut short. Restore it.');
  return { header, bytes };
}
