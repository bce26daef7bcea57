import type { Range } from '@acs/format';
import type { Output, Producer } from '../streams/output.js';
import type { ByteReader } from '../streams/reader.js';

/** A stored file that is read in ranges. */
export interface RangedFile {
  storedSize: number;
  /** Its plaintext size, if that is known. */
  size: number | undefined;
  /** Reads a span of the stored bytes, until any of the caller's signals aborts. */
  read(offset: number, length: number): ByteReader;
}

/** What follows a header, in either version, with the keys to read and write it. */
export interface Body {
  seal(reader: ByteReader): Producer;
  open(reader: ByteReader, expectedSize: number | undefined): Producer;
  openRange(file: RangedFile, range: Range): Promise<Output>;
  /** Zeroes the keys. */
  destroy(): void;
}
