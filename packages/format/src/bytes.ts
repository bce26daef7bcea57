/**
 * Byte arrays and their text encodings, on any runtime.
 *
 * @module
 */

export { asBytes, concat, sameBytes } from './bytes/arrays.js';
export {
  decodeSavedText,
  fromBase64,
  fromBase64Url,
  fromHex,
  toBase64,
  toBase64Url,
  toHex,
  utf8,
} from './bytes/encodings.js';
