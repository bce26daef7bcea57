import { isatty } from 'node:tty';
import { ignore } from '../ignore.js';
import { formatSize } from './formatting.js';

/** Milliseconds before the bar first shows, and between redraws. Quick work shows none. */
const INTERVAL = 250;
const BAR_WIDTH = 16;
const CLEAR_TO_END = '\x1b[K';

/** Passes chunks on, and counts them as progress towards `total` bytes. */
export type Track = (chunks: AsyncIterable<Uint8Array>, total: number | undefined) => AsyncIterable<Uint8Array>;

let hidden = false;
let shown = false;

/** Turns the bar off, because the terminal is needed for the data itself. */
export function hideProgress(): void {
  hidden = true;
}

/** Takes the bar off the terminal until it is next drawn, so that a line can be written there. */
export function clearProgress(): void {
  if (shown) process.stderr.write(`\r${CLEAR_TO_END}`);
  shown = false;
}

/** Runs `work`, and keeps the line from `status` on standard error if that is a terminal. It is gone at the end. */
export async function withStatus<T>(
  status: (seconds: number) => string | undefined,
  work: () => Promise<T>,
): Promise<T> {
  if (!isatty(2) || process.env.TERM === 'dumb') return work();
  const terminal = process.stderr.on('error', ignore);
  const started = performance.now();
  const timer = setInterval(() => {
    const line = status((performance.now() - started) / 1000);
    if (hidden || !line) return;
    // A line that wraps cannot be drawn over.
    terminal.write(`\r${line.slice(0, (terminal.columns || 80) - 1)}${CLEAR_TO_END}`);
    shown = true;
  }, INTERVAL);
  try {
    return await work();
  } finally {
    clearInterval(timer);
    clearProgress();
  }
}

/** Runs `work`, with a progress bar for the bytes that it tracks. */
export function withProgress<T>(work: (track: Track) => Promise<T>): Promise<T> {
  let done = 0;
  let expected: number | undefined;
  const track: Track = async function* (chunks, total) {
    expected = total;
    for await (const chunk of chunks) {
      done += chunk.length;
      yield chunk;
    }
  };
  return withStatus(
    (seconds) => (done > 0 ? formatProgress(done, expected, seconds) : undefined),
    () => work(isatty(2) ? track : (chunks) => chunks),
  );
}

/** A bar for `done` of `total` bytes, with the rate. */
export function formatProgress(done: number, total: number | undefined, seconds: number): string {
  const rate = `${formatSize(done / seconds)}/s`;
  if (!total) return `${formatSize(done)}  ${rate}`;
  const share = Math.min(1, done / total);
  const bar = '#'.repeat(share * BAR_WIDTH).padEnd(BAR_WIDTH, '-');
  return `[${bar}] ${Math.floor(share * 100)}%  ${formatSize(done)} of ${formatSize(total)}  ${rate}`;
}
