import { isatty } from 'node:tty';

/** Asks a question at the terminal, and returns the line that is typed. With no terminal it returns `undefined`. */
export async function ask(question: string, signal: AbortSignal): Promise<string | undefined> {
  if (!isatty(0) || !isatty(2)) return undefined;
  const { createInterface } = await import('node:readline');
  process.stderr.write(question);
  // The terminal itself edits the line, so Ctrl-C stays a signal.
  const lines = createInterface({ input: process.stdin, terminal: false, signal });
  try {
    for await (const line of lines) return line;
    signal.throwIfAborted();
    return '';
  } finally {
    lines.close();
  }
}
