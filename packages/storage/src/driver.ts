/**
 * What you need to write a storage driver of your own.
 *
 * @module
 */

export { AcsError } from '@acs/crypto';
export { abortable, abortingOnError, randomId, readAll } from '@acs/crypto/internal';
export { hasMagic } from '@acs/format';
export { fromHex, toHex } from '@acs/format/bytes';
export { checkClient, quote, safeCause } from '@acs/format/errors';
export { sweepDirectUploads } from './direct-records.js';
export { type BodyReader, bodyReader } from './driver/body-reader.js';
export { cleanUp, undoingOnError } from './driver/clean-up.js';
export {
  type Answer,
  archived,
  checkCondition,
  conflict,
  notFound,
  storeFailure,
  unenforced,
  unlessMissing,
} from './driver/errors.js';
export { finishedRead } from './driver/finished-read.js';
export { parseReceipts, receiptFor } from './driver/receipts.js';
export { newUploadId, parseUploadId, uploadGone } from './driver/scratch-uploads.js';
export type {
  Attributes,
  Cancellable,
  ChangeOptions,
  Condition,
  ListedObject,
  ListedPart,
  ListOptions,
  Metadata,
  Multipart,
  PresignedRequest,
  Presigning,
  PresignOptions,
  ReadOptions,
  StorageDriver,
  StoredObject,
  Unlisted,
  Upload,
  WriteOptions,
  Written,
} from './driver/types.js';
export { type PartOptions, type PartStore, partOptions, writeInParts } from './driver/write-in-parts.js';
export { compareKeys, firstIndex, RESERVED_PREFIX, SCRATCH_PREFIX, UNCHECKED_MARKER } from './object-keys.js';
