import type { StorageDriver } from '@acs/storage';

/** The store and object key that a place, which is a path or a bucket URL, refers to. */
export interface Location {
  driver: StorageDriver;
  /** An object key, or a prefix. For a folder it is empty or ends in a slash. */
  key: string;
  /** The store's folder, if it is on disk. */
  root?: string;
}
