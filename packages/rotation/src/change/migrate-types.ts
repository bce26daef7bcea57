import type { Source } from '@acs/crypto';
import type { FileInfo } from '@acs/storage';
import type { WalkOptions } from '../walk/types.js';
import type { ChangeOptions, Counts, Outcome } from './change-all.js';

/** How one object's migration ended. */
export type MigrateResult = Outcome<'migrated'>;

/** How many objects ended in each way. */
export type MigrateReport = Counts<'migrated'>;

/** Options of `migrate`. */
export interface MigrateOptions extends WalkOptions<MigrateResult>, ChangeOptions {
  /** Re-encrypts every file under a new data key, even one that needs nothing else. */
  freshKey?: boolean;
  /** Decrypts every file, and leaves the plaintext in the store. */
  toPlaintext?: boolean;
  /** Leaves each header where it is, inline or in metadata, whatever the storage's `header` says. */
  keepHeaders?: boolean;
  /** Reads objects that lack pairs of the storage's computed context, and adds them. */
  addContext?: boolean;
  /** Re-encrypts a file even though it has slots of keys that the cipher does not know, which it then loses. */
  dropOtherKeys?: boolean;
  /** Encrypts to keys that cannot be tried here, as with a public key. */
  allowUnverified?: boolean;
  /** Returns the plaintext of an object in another tool's format. Called for each object that is not an ACS file. */
  decode?: (body: ReadableStream<Uint8Array>, file: FileInfo) => Source | Promise<Source>;
  /** Returns a file's plaintext size from your own records, so that a shortened version 1 file is detected. */
  expectedSize?: (file: FileInfo) => number | undefined | Promise<number | undefined>;
  /** Returns a file's content type from your own records. With `undefined`, it keeps the one that it has. */
  contentType?: (file: FileInfo) => string | undefined | Promise<string | undefined>;
}
