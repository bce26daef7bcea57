export type { KeysetInfo } from '@acs/crypto/internal';
export { columnWidth, inspectValue, type StoredInfo } from './column/stored.js';
export type {
  CallOptions,
  Codec,
  Column,
  ColumnOptions,
  ColumnType,
  ForeignIndex,
  ForeignScheme,
  Json,
} from './column/types.js';
export { withBlindIndexes } from './column/with-blind-indexes.js';
export type { WriteOnlyColumn, WriteOnlyOptions } from './column/write-only.js';
export { createFields, type Fields, type FieldsOptions, type TenantFieldsOptions } from './fields.js';
export {
  addKey,
  describeKeyset,
  destroyKey,
  generateKeyset,
  promoteKey,
  retireKey,
  rotateKeyset,
} from './keyset/keyset.js';
export { type BackfillFailure, type BackfillOptions, type BackfillProgress, backfill } from './migration/backfill.js';
export { type Census, census, type FieldCensus } from './migration/census.js';
export { ciphertextCheck } from './migration/ciphertext-check.js';
export type { MigratedField, ScanOptions } from './migration/scan.js';
export { type UniqueOptions, withUniqueValue } from './migration/unique.js';
export type { ColumnKeys, KeysetFile } from './orm/column-keys.js';
export type { NamedColumnOptions } from './orm/named-columns.js';
export type { FieldOptions } from './record/field.js';
export { type Decrypted, defineEncrypted, type Model, rowFunctions } from './record/model.js';
