export { type ActiveRecordCodec, activeRecord } from './active-record.js';
export type { ActiveRecordOptions } from './active-record-options.js';
export type { ActiveRecordKey, ActiveRecordKeyProvider } from './active-record-provider.js';
export { type AttrEncryptedOptions, type AttrStored, attrEncrypted } from './attr-encrypted.js';
export { type BlindIndex, type BlindIndexOptions, blindIndex } from './blind-index/blind-index.js';
export type { RailsCodec } from './codec.js';
export { type Credential, type Credentials, readCredentials } from './credentials/read-credentials.js';
export { type LockboxCodec, type LockboxOptions, lockbox } from './lockbox.js';
export type { LockboxVersion } from './lockbox-box.js';
