// Controls, line separators and the marks that reorder text: each can make a terminal or a log show something else.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Makes untrusted text safe for a terminal or a log, by writing each control character as `\uXXXX`. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Untrusted text as a message shows it: printable, in quotes, and cut short if it is long. */
export function quote(text: string): string {
  return `"${printable(text.length > 200 ? `${text.slice(0, 200)}…` : text)}"`;
}
