import { isatty } from 'node:tty';

/** Asks a question at the terminal, and returns the line that is typed. With no terminal it returns `undefined`. */
export async function ask(question: string, signal: AbortSignal): Promise<string | undefined> {
  if (!isatty(0) || !(isatty(2) || isatty(1))) return undefined;
  const { createInterface } = await import('node:readline');
  (isatty(2) ? process.stderr : process.stdout).write(question);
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

/** Milliseconds without input after a line, which tell that it is not part of a longer paste. */
const PASTE_GAP = 100;

/** Reads a secret from the terminal without showing it. Enter ends it, but a paste of several lines is taken whole. */
export async function askHidden(question: string, signal: AbortSignal): Promise<string> {
  const [{ createInterface }, { Writable }] = await Promise.all([import('node:readline'), import('node:stream')]);
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output, terminal: true, historySize: 0, signal });
  // Echo is off by now, so nothing that is typed after the question shows.
  process.stderr.write(question);
  const lines: string[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  reader.on('SIGINT', () => process.kill(process.pid, 'SIGINT'));
  reader.on('line', (line) => {
    lines.push(applyErasures(line));
    clearTimeout(timer);
    timer = setTimeout(() => reader.line === '' && reader.close(), PASTE_GAP);
  });
  await new Promise((resolve) => reader.once('close', resolve));
  clearTimeout(timer);
  process.stderr.write('\n');
  signal.throwIfAborted();
  return lines.join('\n');
}

/** With `TERM=dumb`, readline keeps a Backspace as a character. */
function applyErasures(line: string): string {
  const kept: string[] = [];
  for (const character of line) {
    if (character === '\x7f' || character === '\b') kept.pop();
    else kept.push(character);
  }
  return kept.join('');
}
