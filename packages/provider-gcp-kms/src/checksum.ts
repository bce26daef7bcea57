import { Buffer } from 'node:buffer';

/** CRC32C, a bit at a time: it only ever sees a key and a context. */
function crc32c(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (0x82f63b78 & -(crc & 1));
  }
  return ~crc >>> 0;
}

/** A request's field with its checksum, or nothing if it is empty. */
export function checksummed(
  field: 'plaintext' | 'ciphertext' | 'additionalAuthenticatedData',
  bytes: Uint8Array,
): Record<string, Buffer | { value: number }> {
  if (bytes.length === 0) return {};
  // Over REST the SDK ignores the offset of a view that is not a Buffer, and sends the wrong bytes.
  const view = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return { [field]: view, [`${field}Crc32c`]: { value: crc32c(bytes) } };
}

/** Whether a reply's field is bytes that have the checksum sent with them, which may be a number, text or a `Long`. */
export function isIntact(field: unknown, checksum: { value?: unknown } | null | undefined): field is Uint8Array {
  return ArrayBuffer.isView(field) && !!checksum && String(crc32c(field as Uint8Array)) === String(checksum.value ?? 0);
}
