// Metadata travels in HTTP headers, where S3 represents text outside ASCII as RFC 2047 encoded words.

import { AcsError, type Metadata, quote } from '@acs/storage/driver';

const WORD = /=\?utf-8\?([bq])\?([^?\s]*)\?=/gi;
const ONLY_WORDS = new RegExp(`^(${WORD.source}\\s*)+$`, 'i');

/** Encodes metadata for a request, and rejects any that S3 would not return unchanged. */
export function encodeMetadata(metadata: Metadata, needsEncoding: RegExp = /[^ -~]/): Record<string, string> {
  return Object.fromEntries(
    Object.entries(metadata).map(([name, value]) => {
      if (!/^[a-z0-9!#$%&'*+.^_`|~-]+$/.test(name) || name === '__proto__')
        throw alteredMetadata(name, 'Use lower-case ASCII letters, digits and "-" in its name.');
      if (needsEncoding.test(value))
        return [name, `=?UTF-8?B?${btoa(String.fromCharCode(...new TextEncoder().encode(value)))}?=`];
      if (value !== value.trim()) throw alteredMetadata(name, 'Trim the spaces around its value.');
      if (/=\?[^?]+\?[bq]\?[^?]*\?=/i.test(value))
        throw alteredMetadata(name, 'Give its value as text, not in RFC 2047 form.');
      return [name, value];
    }),
  );
}

/** Decodes the metadata in a server's reply. */
export function decodeMetadata(headers: Metadata = {}): Metadata {
  return Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, decodeValue(value)]));
}

/** Whether two sets of metadata have the same names and values. */
export function sameMetadata(a: Metadata, b: Metadata): boolean {
  const names = Object.keys(a);
  return names.length === Object.keys(b).length && names.every((name) => a[name] === b[name]);
}

/** The error for metadata that the server would not return unchanged. */
export function alteredMetadata(name: string, advice: string): AcsError {
  return new AcsError('invalid_argument', `S3 would alter the metadata ${quote(name)}. ${advice}`);
}

function decodeValue(value: string): string {
  // Some servers send raw UTF-8 that another tool stored. It arrives as one character for each byte.
  try {
    const binary = ONLY_WORDS.test(value) ? Array.from(value.matchAll(WORD), decodeWord).join('') : value;
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return value;
  }
}

function decodeWord([, encoding = '', text = '']: string[]): string {
  if (encoding.toLowerCase() === 'b') return atob(text);
  return text.replaceAll('_', ' ').replace(/=([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number(`0x${hex}`)));
}
