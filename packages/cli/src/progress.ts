import { isatty } from 'node:tty';
import { ignore } from '@acs/crypto/internal';

/** Milliseconds before the bar first shows, and between redraws. Quick work shows none. */
const INTERVAL = 250;
const BAR_WIDTH = 24;
const CLEAR_TO_END = '\x1b[K';

/** Passes chunks on, and counts them as progress towards `total` bytes. */
export type Track = (chunks: AsyncIterable<Uint8Array>, total: number | undefined) => AsyncIterable<Uint8Array>;

let hidden = false;

/** Keeps the bar away, because the terminal is needed for the data itself. */
export function hideProgress(): void {
  hidden = true;
}

/** Runs `work`, with a progress bar on standard error if that is a terminal. The bar is gone when it ends. */
export async function withProgress<T>(work: (track: Track) => Promise<T>): Promise<T> {
  if (!isatty(2) || process.env.TERM === 'dumb') return work((chunks) => chunks);
  const terminal = process.stderr.on('error', ignore);
  const started = performance.now();
  let [done, shown] = [0, false];
  let expected: number | undefined;
  const timer = setInterval(() => {
    if (hidden || done === 0) return;
    const line = describe(done, expected, (performance.now() - started) / 1000);
    // A line that wraps cannot be drawn over.
    terminal.write(`\r${line.slice(0, (terminal.columns || 80) - 1)}${CLEAR_TO_END}`);
    shown = true;
  }, INTERVAL);
  try {
    return await work(async function* (chunks, total) {
      expected = total;
      for await (const chunk of chunks) {
        done += chunk.length;
        yield chunk;
      }
    });
  } finally {
    clearInterval(timer);
    if (shown) terminal.write(`\r${CLEAR_TO_END}`);
  }
}

function describe(done: number, total: number | undefined, seconds: number): string {
  const rate = `${formatSize(done / seconds)}/s`;
  if (!total) return `${formatSize(done)}  ${rate}`;
  const share = Math.min(1, done / total);
  const bar = '#'.repeat(share * BAR_WIDTH).padEnd(BAR_WIDTH, '-');
  return `[${bar}] ${Math.floor(share * 100)}%  ${formatSize(done)} of ${formatSize(total)}  ${rate}`;
}

function formatSize(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return `${(bytes / 1024 ** power).toFixed(power === 0 ? 0 : 1)} ${['B', 'KiB', 'MiB', 'GiB', 'TiB'][power]}`;
}
