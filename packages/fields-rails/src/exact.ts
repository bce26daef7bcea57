import { isExactJson, isExactNumber } from '@acs/crypto/internal';
import { textOf } from './text.js';

/** Whether reading a plaintext as this type keeps all of it. Ruby has nanoseconds, and decimals of any length in JSON. */
export function readsExactly(type: string, plaintext: Uint8Array | null | undefined): boolean {
  if (!plaintext) return true;
  if (type === 'date' || type === 'datetime') return !/\.\d{3}0*[1-9]/.test(textOf(plaintext));
  if (type === 'float as text') return isExactNumber(textOf(plaintext));
  if (type !== 'json') return true;
  const text = textOf(plaintext);
  // A lone integer is read as a bigint if it needs one.
  return /^-?\d+$/.test(text) || isExactJson(text);
}
