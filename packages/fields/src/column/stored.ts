import { checkInteger } from '@acs/format/errors';
import { IV_LENGTH, TAG_LENGTH } from '../keyset/primitives.js';
import { checkPadding } from './limits.js';
import { paddedLength } from './plaintext.js';

/** What every stored text of ours starts with. */
export const PREFIX = 'acs1.';

/** The length of `acs1.`, a mode's letter and a key's id. */
export const LABEL_LENGTH = 14;

const MODES = { r: 'random', d: 'deterministic', i: 'index' } as const;

/** What the label at the start of a stored text says. */
export interface StoredInfo {
  mode: 'random' | 'deterministic' | 'index' | 'write-only';
  /** The id of the keyset's key. A write-only value has none. */
  keyId: string | undefined;
}

/** Whether a stored value starts as ours do. It may still be damaged or forged. */
export function hasAcsPrefix(stored: unknown): stored is string {
  return typeof stored === 'string' && stored.startsWith(PREFIX);
}

/** Tells how a stored value is encrypted and under which key, or returns `null` if it is not ours. It needs no key, and proves nothing. */
export function inspectValue(stored: unknown): StoredInfo | null {
  if (!hasAcsPrefix(stored)) return null;
  if (stored.startsWith(`${PREFIX}w.`)) return { mode: 'write-only', keyId: undefined };
  const [, letter, keyId] = /^acs1\.([rdi])([\da-f]{8})\./.exec(stored) ?? [];
  return letter ? { mode: MODES[letter as keyof typeof MODES], keyId } : null;
}

/**
 * The characters that a column needs for values of up to `bytes` bytes. A string takes up to 4 bytes a character, a number
 * or date 8, and a boolean 1. A blind index always takes 37 characters.
 */
export function columnWidth(bytes: number, { padding }: { padding?: number } = {}): number {
  checkPadding(padding);
  const plaintext = paddedLength(1 + checkInteger(bytes, 'bytes'), padding);
  return LABEL_LENGTH + 1 + Math.ceil(((IV_LENGTH + plaintext + TAG_LENGTH) * 4) / 3);
}
