import { AcsError } from '../errors/acs-error.js';

// These are made on first use, so that the packages can be imported where they are missing, as under jsdom.
let encoder: TextEncoder | undefined;
let decoder: TextDecoder | undefined;
const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

/** Encodes text as UTF-8. */
export function utf8(text: string): Uint8Array<ArrayBuffer> {
  if (!encoder && typeof TextEncoder === 'undefined')
    throw new AcsError('unsupported', 'This runtime has no TextEncoder. Under Jest, use the node environment.');
  encoder ??= new TextEncoder();
  return encoder.encode(text);
}

/** Decodes UTF-8 and keeps any byte-order mark. It throws a `TypeError` for other bytes. */
export function fromUtf8(bytes: Uint8Array): string {
  decoder ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  return decoder.decode(bytes);
}

/** Encodes an ASCII constant. Unlike `utf8`, it is safe to call while a module loads. */
export function ascii(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** Encodes bytes as lower-case hex. */
export function toHex(bytes: Uint8Array): string {
  let hex = '';
  for (const byte of bytes) hex += HEX[byte];
  return hex;
}

/** Decodes hex of either case, or returns `undefined` for anything else. */
export function fromHex(text: string): Uint8Array<ArrayBuffer> | undefined {
  if (text.length % 2 === 1 || /[^\da-f]/i.test(text)) return undefined;
  return Uint8Array.from(text.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}

/** Encodes bytes as padded base64. */
export function toBase64(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 4096) text += String.fromCharCode(...bytes.subarray(at, at + 4096));
  return btoa(text);
}

/** Encodes bytes as base64url, with no padding. */
export function toBase64Url(bytes: Uint8Array): string {
  return toBase64(bytes).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Decodes padded base64, or returns `undefined` for any spelling but the one that `toBase64` writes. */
export function fromBase64(text: string): Uint8Array<ArrayBuffer> | undefined {
  try {
    const binary = atob(text);
    return btoa(binary) === text ? new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at)) : undefined;
  } catch {
    return undefined;
  }
}

/** Decodes base64url, or returns `undefined` for any spelling but the one that `toBase64Url` writes. */
export function fromBase64Url(text: string): Uint8Array<ArrayBuffer> | undefined {
  if (/[+/=]/.test(text)) return undefined;
  const standard = text.replaceAll('-', '+').replaceAll('_', '/');
  return fromBase64(standard.padEnd(Math.ceil(text.length / 4) * 4, '='));
}

/** Decodes a file that a person saved, as UTF-8 or UTF-16, without its byte-order mark. Anything else is `undefined`. */
export function decodeSavedText(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  // Without a byte-order mark, the zero byte beside the first character reveals UTF-16.
  const littleEndian = (first === 0xff && second === 0xfe) || second === 0;
  const bigEndian = (first === 0xfe && second === 0xff) || first === 0;
  const utf16 = littleEndian ? 'utf-16le' : 'utf-16be';
  try {
    return new TextDecoder(littleEndian || bigEndian ? utf16 : 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
