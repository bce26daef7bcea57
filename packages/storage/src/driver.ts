// For those who write a storage driver.

export { AcsError } from '@acs/crypto';
export { abortable, ByteReader, concat, ignore, quote, readAll, together } from '@acs/crypto/internal';
export { hasMagic } from '@acs/format';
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
export {
  type Answer,
  archived,
  checkCondition,
  conflict,
  guarded,
  notFound,
  storeFailure,
  unenforced,
  unlessMissing,
} from './failures.js';
export { compareKeys, RESERVED_PREFIX, SCRATCH_PREFIX } from './names.js';
export { parseReceipts, receiptFor } from './receipts.js';
export { newUploadId, parseUploadId, someListed, uploadGone } from './scratch-uploads.js';
export { abortingOnError, type PartOptions, type PartStore, partOptions, writeInParts } from './write-in-parts.js';
