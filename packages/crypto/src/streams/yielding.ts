// Long work on bytes that are already in memory never has to wait, and so would keep everything else in the process waiting.

import { keepFreedMemory } from './allocator.js';

/** About a millisecond of work. */
const TURN = 2 * 1024 * 1024;

// Taken now, so that a test runner's fake timers cannot stop a stream. Where there is none, the work is not on this thread.
const nextTurn = globalThis.setImmediate as typeof setImmediate | undefined;

let spent = 0;

/** Counts bytes that have been worked on, over all streams. When it gives a promise, wait for it. */
export function yieldIfBusy(length: number): Promise<void> | undefined {
  spent += length;
  if (spent < TURN || !nextTurn) return undefined;
  spent = 0;
  keepFreedMemory();
  return new Promise((resolve) => nextTurn(resolve));
}
