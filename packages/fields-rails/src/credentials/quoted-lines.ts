// Psych lets a quoted value continue on unindented lines, as a pasted certificate does. The `yaml` package does not.

import { CST, Lexer } from 'yaml';

/** Each repair takes another pass over the text. Any more are left for the parser to refuse. */
const MAX_REPAIRS = 20;

/** Where the quoted value that starts at `start` is closed, or -1. */
function closingQuote(text: string, start: number): number {
  const marks = text[start] === '"' ? /\\.|"/gs : /''|'/g;
  marks.lastIndex = start + 1;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) if (mark[0].length === 1) return mark.index;
  return -1;
}

/** The start of the first quoted value that the lexer ends too soon. */
function firstTruncatedQuote(text: string): number | undefined {
  let at = 0;
  let previous = '';
  for (const lexeme of new Lexer().lex(text)) {
    if (previous !== CST.SCALAR && /^["']/.test(lexeme) && closingQuote(lexeme, 0) < 0) return at;
    if (lexeme !== CST.SCALAR && lexeme !== CST.DOCUMENT && lexeme !== CST.FLOW_END) at += lexeme.length;
    previous = lexeme;
  }
  return undefined;
}

/** Indents such lines, as long as the text stays within `maxLength`. No value or line number changes. */
export function indentQuotedLines(source: string, maxLength: number): string {
  let text = source;
  for (let repairs = 0; repairs < MAX_REPAIRS; repairs++) {
    const start = firstTruncatedQuote(text);
    const end = start === undefined ? -1 : closingQuote(text, start);
    if (start === undefined || end < 0) break;
    const lines = text.slice(start, end).split('\n');
    const indent = start - text.lastIndexOf('\n', start);
    if (text.length + lines.length * indent > maxLength) break;
    text = text.slice(0, start) + lines.join(`\n${' '.repeat(indent)}`) + text.slice(end);
  }
  return text;
}
