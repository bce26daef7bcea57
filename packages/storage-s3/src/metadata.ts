// Metadata travels in HTTP headers, where S3 spells text outside ASCII as RFC 2047 words.

import { AcsError, concat, type Metadata, quote } from '@acs/storage/driver';

const WORD = /=\?utf-8\?([bq])\?([^?\s]*)\?=/gi;
const ONLY_WORDS = new RegExp(`^(${WORD.source}\\s*)+$`, 'i');

/** Spells metadata for a request, and refuses what would not come back the same. `special` values are encoded. */
export function encodeMetadata(metadata: Metadata, special: RegExp = /[^ -~]/): Record<string, string> {
  return Object.fromEntries(
    Object.entries(metadata).map(([name, value]) => {
      if (!/^[a-z0-9!#$%&'*+.^_`|~-]+$/.test(name) || name === '__proto__')
        throw altered(name, 'Use lower-case ASCII letters, digits and "-" in its name.');
      if (special.test(value))
        return [name, `=?UTF-8?B?${btoa(String.fromCharCode(...new TextEncoder().encode(value)))}?=`];
      if (value !== value.trim()) throw altered(name, 'Trim the spaces around its value.');
      if (/=\?[^?]+\?[bq]\?[^?]*\?=/i.test(value)) throw altered(name, 'Give its value as text, not in RFC 2047 form.');
      return [name, value];
    }),
  );
}

export function decodeMetadata(headers: Metadata = {}): Metadata {
  return Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, decodeValue(value)]));
}

export function sameMetadata(a: Metadata, b: Metadata): boolean {
  const names = Object.keys(a);
  return names.length === Object.keys(b).length && names.every((name) => a[name] === b[name]);
}

export function altered(name: string, advice: string): AcsError {
  return new AcsError('invalid_argument', `S3 would alter the metadata ${quote(name)}. ${advice}`);
}

function decodeValue(value: string): string {
  // Some servers send raw UTF-8 that another tool stored, and that arrives as a character a byte.
  try {
    const pieces = ONLY_WORDS.test(value) ? Array.from(value.matchAll(WORD), decodeWord) : [value];
    const bytes = concat(pieces.map((piece) => Uint8Array.from(piece, (character) => character.charCodeAt(0))));
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return value;
  }
}

function decodeWord([, encoding = '', text = '']: string[]): string {
  if (encoding.toLowerCase() === 'b') return atob(text);
  return text.replaceAll('_', ' ').replace(/=([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number(`0x${hex}`)));
}
