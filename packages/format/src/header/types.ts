import type { Context } from '../context.js';

/** One copy of a file's data key, wrapped by a master key. Slots are not authenticated: treat their text as untrusted. */
export interface KeySlot {
  /** The id of the key provider, such as `env` or `aws_kms`. */
  provider: string;
  /** Which of that provider's keys. Empty in a version 1 file, which names no key. */
  keyId: string;
  /** The wrapped data key. */
  wrapped: Uint8Array;
}

/** The header of the Ruby gem's format. */
export interface HeaderV1 {
  version: 1;
  /** Whether frames follow, or one message. */
  framed: boolean;
  /** The writer's chunk size. Only a hint: frames may have any length. */
  segmentSize: number;
  /** Always empty. */
  context: Context;
  /** Always one. */
  slots: readonly KeySlot[];
}

/** The header of the default format. */
export interface HeaderV2 {
  version: 2;
  /** Plaintext bytes in every segment but the last. */
  segmentSize: number;
  context: Context;
  slots: readonly KeySlot[];
  /** FLOE's 32 random bytes, which tell this file from every other. */
  iv: Uint8Array;
  /** FLOE's header tag, which commits to the data key and the context. */
  tag: Uint8Array;
}

/** A file's header. */
export type Header = HeaderV1 | HeaderV2;

/** A header as it was read, with the number of bytes that it took. */
export type ParsedHeader = Header & { length: number };

/** The parser's answer to too few bytes: call it again with at least `need`, counted from the start of the file. */
export interface Incomplete {
  need: number;
}

/** The first four bytes of every file, in both versions. */
export const MAGIC: readonly number[] = [0x41, 0x43, 0x53, 0x01];
