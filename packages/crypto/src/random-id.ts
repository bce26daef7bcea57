import { toHex } from './encoding.js';
import { randomBytes } from './engine.js';

/** A version 4 UUID. Node draws its own from a pool, so processes restored from one snapshot would get the same ones. */
export function randomId(): string {
  const bytes = randomBytes(16);
  bytes[6] = ((bytes[6] as number) & 0x0f) | 0x40;
  bytes[8] = ((bytes[8] as number) & 0x3f) | 0x80;
  return toHex(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
