// For those who write a storage driver.

export { AcsError } from '@acs/crypto';
export type {
  Attributes,
  Cancellable,
  ChangeOptions,
  Condition,
  ListedObject,
  ListOptions,
  Metadata,
  Multipart,
  ReadOptions,
  StorageDriver,
  StoredObject,
  Unlisted,
  Upload,
  WriteOptions,
  Written,
} from './driver-types.js';
export { type Answer, archived, checkCondition, conflict, notFound, storeFailure, unenforced } from './failures.js';
export { compareKeys, SCRATCH_PREFIX } from './names.js';
export { uploadGone } from './scratch-uploads.js';
export { type PartOptions, type PartStore, partOptions, writeInParts } from './write-in-parts.js';
