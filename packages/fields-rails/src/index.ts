export { type ActiveRecordCodec, type ActiveRecordOptions, activeRecord } from './active-record.js';
export { type AttrEncryptedOptions, type AttrStored, attrEncrypted } from './attr-encrypted.js';
export type { RailsCodec } from './codec.js';
export { type LockboxCodec, type LockboxOptions, lockbox } from './lockbox.js';
export type { LockboxVersion } from './lockbox-box.js';
