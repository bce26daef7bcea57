import { toHex } from '@acs/format/bytes';
import { IV_LENGTH } from './types.js';

/** A version 4 UUID. Node draws its own from a pool, so processes restored from one snapshot would get the same ones. */
export function randomId(): string {
  const bytes = randomBytes(16);
  bytes[6] = ((bytes[6] as number) & 0x0f) | 0x40;
  bytes[8] = ((bytes[8] as number) & 0x3f) | 0x80;
  return toHex(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** Bytes from the system's secure generator. */
export function randomBytes(length: number): Uint8Array<ArrayBuffer> {
  return crypto.getRandomValues(new Uint8Array(length));
}

let pool: Uint8Array;
let drawn = 0;
let filledAt: number | undefined;

/**
 * Random bytes for a public value, never given twice. A call to the generator is slow, so they are drawn in batches.
 * A batch serves only the millisecond in which it was drawn: every process restored from a snapshot has a copy of it.
 */
export function randomIv(length = IV_LENGTH): Uint8Array {
  const now = Date.now();
  if (now !== filledAt || drawn + length > pool.length) {
    pool = randomBytes(1024);
    drawn = 0;
    filledAt = now;
  }
  drawn += length;
  return pool.subarray(drawn - length, drawn);
}
