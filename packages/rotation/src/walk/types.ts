import type { AcsError } from '@acs/crypto';
import type { LocatedFile } from '@acs/storage/internal';

/** Which objects to visit, and how. */
export interface WalkOptions<Result> {
  /** Only object keys that start with this text. */
  prefix?: string;
  /** Only the objects with these keys, in place of a listing. */
  only?: Iterable<string> | AsyncIterable<string>;
  /** Objects in progress at once: 8 by default. */
  concurrency?: number;
  /** Called with each object's result. The run waits for it, and stops if it throws. */
  onResult?: (result: Result) => unknown;
  /** Stops the run. Objects in progress are left as they were, or finished. */
  signal?: AbortSignal;
}

/** An object that was left alone. `reserved` is one of ACS's own files, such as a keyset. */
export interface Skipped {
  key: string;
  status: 'skipped';
  reason: 'plaintext' | 'archived' | 'deleted' | 'reserved';
}

/** An object whose work failed. It is intact: either unchanged, or fully changed if only the store's reply was lost. */
export interface Failed {
  key: string;
  status: 'failed';
  error: AcsError;
}

/** The work on one object, whose header has been read. */
export type Visit<Result> = (file: LocatedFile, signal: AbortSignal) => Promise<Result>;
