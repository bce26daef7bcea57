// For those who write a storage driver.

export { AcsError } from '@acs/crypto';
export { quote } from '@acs/crypto/internal';
export { hasMagic } from '@acs/format';
export type {
  Attributes,
  Cancellable,
  Condition,
  ListedObject,
  ListOptions,
  Metadata,
  Multipart,
  ReadOptions,
  StorageDriver,
  StoredObject,
  Upload,
  WriteOptions,
  Written,
} from './driver-types.js';
export { checkCondition, conflict, guarded, notFound, unlessMissing } from './failures.js';
export { compareKeys, RESERVED_PREFIX } from './names.js';
