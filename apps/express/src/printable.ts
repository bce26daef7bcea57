// File names and headers are untrusted text, and both the log and the API's answers end up on terminals.

import type { Response } from 'express';

const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Escapes control characters, line separators and the marks that reorder text, as `\uXXXX`. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Replaces `response.json`, which leaves most of those characters unescaped. */
export function printableJson(this: Response, body: unknown): Response {
  return this.type('json').send(printable(JSON.stringify(body)));
}
