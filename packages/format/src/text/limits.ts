// Scans JSON and YAML, so that a caller can refuse input that is too large or too deep before it is parsed.

/** Where the JSON string that opens at `start` ends, after its quote. */
export function endOfJsonString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text[end - backslashes - 1] === '\\') backslashes++;
    if (backslashes % 2 === 0) return end + 1;
  }
  return text.length;
}

/** Calls `check` at each comma, colon and opening bracket outside a string, with its depth and offset. */
export function walkJson(text: string, check: (mark: ',' | ':' | '[' | '{', depth: number, at: number) => void): void {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const mark = text[at];
    if (mark === '"') at = endOfJsonString(text, at) - 1;
    else if (mark === ']' || mark === '}') depth--;
    else if (mark === '[' || mark === '{') check(mark, ++depth, at);
    else if (mark === ',' || mark === ':') check(mark, depth, at);
  }
}

/** The `Parser` of the yaml package. */
interface YamlParser<Token> {
  stack: unknown[];
  next(lexeme: string): Iterable<Token>;
  end(): Iterable<Token>;
}

/** The tokens of YAML up to its first error. `check` sees the count of lexemes and the depth after each. */
export function yamlTokens<Token extends { type: string }>(
  lexemes: Iterable<string>,
  parser: YamlParser<Token>,
  check: (count: number, depth: number) => void,
): Token[] {
  const tokens: Token[] = [];
  let count = 0;
  for (const lexeme of lexemes) {
    tokens.push(...parser.next(lexeme));
    // The stack also holds the document, and a scalar.
    check(++count, parser.stack.length - 2);
    if (tokens.at(-1)?.type === 'error') break;
  }
  return [...tokens, ...parser.end()];
}
