// Reads a ticket or a pass, which has come through JSON and the application's own code.

import { AcsError } from '@acs/crypto';
import { type HeaderV2, type ParsedHeader, parseHeader } from '@acs/format';
import { fromBase64 } from '@acs/format/bytes';
import { attempt } from '@acs/format/internal';
import type { Message } from '../messages.js';

/** What an error calls each kind of message. */
export type Kind = 'ticket from startUpload' | 'pass from startDownload';

/** A message's header and key, decoded. The caller zeroes the key. */
export interface Decoded {
  header: ParsedHeader & HeaderV2;
  headerBytes: Uint8Array;
  dataKey: Uint8Array;
}

/** Checks the fields that a ticket and a pass share. */
export function decodeMessage(message: Message, kind: Kind): Decoded {
  if (!globalThis.crypto?.subtle)
    throw new AcsError('unsupported', 'This page has no WebCrypto. Serve it over HTTPS, or from localhost.');
  const { version, size, detached, headers, ...texts }: Partial<Message> = Object(message);
  if (typeof version === 'number' && version > 1)
    throw new AcsError('unsupported', `This ${kind} needs a newer client. Reload the page.`);
  const [headerBytes, dataKey] = [texts.header, texts.dataKey].map((text) => fromBase64(String(text)));
  const header = headerBytes && attempt(() => parseHeader(headerBytes));
  const isHeader = header && 'version' in header && header.version === 2 && header.length === headerBytes.length;
  const hasFields =
    version === 1 && isCount(size) && typeof detached === 'boolean' && attempt(() => new Headers(headers));
  if (!isHeader || !hasFields || !headers || dataKey?.length !== 32) throw notA(kind);
  return { header, headerBytes, dataKey };
}

/** Whether a value is a whole number that is not negative. */
export function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

/** Whether a value is an absolute HTTP URL. */
export function isUrl(value: unknown): value is string {
  return typeof value === 'string' && /^https?:$/.test(attempt(() => new URL(value).protocol) ?? '');
}

/** The error for a message that is not what the server made. */
export function notA(kind: Kind): AcsError {
  return new AcsError(
    'invalid_argument',
    `This is not a ${kind}. Pass on what the server returned, parsed and unchanged.`,
  );
}

/** Throws unless `options` is an object in which each of these is a function, or is left out. */
export function checkCallbacks<Options extends object>(options: Options, ...names: (keyof Options & string)[]): void {
  if (Object(options) !== options) throw new AcsError('invalid_argument', 'The options must be an object.');
  const wrong = names.find((name) => options[name] !== undefined && typeof options[name] !== 'function');
  if (wrong) throw new AcsError('invalid_argument', `${wrong} must be a function.`);
}
