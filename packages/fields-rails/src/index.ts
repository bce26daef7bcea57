export { type ActiveRecordCodec, activeRecord } from './active-record/active-record.js';
export type { ActiveRecordKey, ActiveRecordKeyProvider } from './active-record/key-provider.js';
export type { ActiveRecordOptions } from './active-record/options.js';
export { type AttrEncryptedOptions, type AttrStored, attrEncrypted } from './attr-encrypted/attr-encrypted.js';
export { type BlindIndex, type BlindIndexOptions, blindIndex } from './blind-index/blind-index.js';
export type { RailsCodec } from './codec.js';
export { type Credential, type Credentials, readCredentials } from './credentials/read-credentials.js';
export type { LockboxVersion } from './lockbox/box.js';
export { type LockboxCodec, type LockboxOptions, lockbox } from './lockbox/lockbox.js';
