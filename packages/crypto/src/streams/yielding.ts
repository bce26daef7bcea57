// Encrypting bytes that are already in memory never waits for I/O, so it would block the event loop until it ended.

import { keepFreedMemory } from './allocator.js';

/** About a millisecond of work. */
const BYTES_PER_TURN = 2 * 1024 * 1024;

// Captured at load, so that a test runner's fake timers cannot stop a stream. Runtimes without it encrypt on another thread.
const nextTurn = globalThis.setImmediate as typeof setImmediate | undefined;

let bytesSinceYield = 0;

/** Counts the bytes that all streams have processed, and returns a promise to wait for when it is time to yield. */
export function yieldIfBusy(length: number): Promise<void> | undefined {
  bytesSinceYield += length;
  if (bytesSinceYield < BYTES_PER_TURN || !nextTurn) return undefined;
  bytesSinceYield = 0;
  keepFreedMemory();
  return new Promise((resolve) => nextTurn(resolve));
}
