// Names and headers are other people's text, and both the log and the API's answers end up on terminals.

import type { Response } from 'express';

const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Writes controls, line separators and the marks that reorder text as JSON would escape them. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Takes the place of `response.json`, which leaves most of those as they are. */
export function printableJson(this: Response, body: unknown): Response {
  return this.type('json').send(printable(JSON.stringify(body)));
}
