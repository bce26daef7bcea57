import { kindOf } from '../kinds.js';

/** The number of bytes in some arrays. */
export function lengthOf(parts: readonly Uint8Array[]): number {
  let total = 0;
  for (const part of parts) total += part.length;
  return total;
}

/** Joins byte arrays into a new one. */
export function concat(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(lengthOf(parts));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

/** Writes an unsigned big-endian integer in `width` bytes. */
export function encodeUint(value: number, width: number): Uint8Array {
  const bytes = new Uint8Array(width);
  let rest = value;
  for (let at = width - 1; at >= 0 && rest > 0; at--) {
    bytes[at] = rest % 256;
    rest = Math.floor(rest / 256);
  }
  return bytes;
}

/** Reads `width` bytes from `start`, or all of them, as one unsigned big-endian integer. */
export function decodeUint(bytes: Uint8Array, start = 0, width: number = bytes.length): number {
  let value = 0;
  for (let at = start; at < start + width; at++) value = value * 256 + (bytes[at] as number);
  return value;
}

/** Whether two arrays hold the same bytes. It does not run in constant time, so it is not for secrets. */
export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  // A plain loop is many times faster than `every`, and the published checks compare megabytes.
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

/** A plain view of `value` if it is bytes of any kind, from any realm. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (!ArrayBuffer.isView(value))
    return kindOf(value) === 'ArrayBuffer' ? new Uint8Array(value as ArrayBuffer) : undefined;
  const { buffer } = value;
  const view = new Uint8Array(buffer, value.byteOffset, value.byteLength);
  // WebCrypto refuses shared memory, and another thread could change it between two reads.
  return buffer[Symbol.toStringTag] === 'SharedArrayBuffer' ? view.slice() : view;
}
