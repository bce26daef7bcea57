export type { FieldOptions } from './field.js';
export { createFields, type Fields, type FieldsOptions } from './fields.js';
export {
  addKey,
  describeKeyset,
  destroyKey,
  generateKeyset,
  type KeysetInfo,
  promoteKey,
  retireKey,
  rotateKeyset,
} from './keyset.js';
export { type BackfillFailure, type BackfillOptions, type BackfillProgress, backfill } from './migration/backfill.js';
export { type Census, census, type FieldCensus } from './migration/census.js';
export { ciphertextCheck } from './migration/check.js';
export type { MigratedField, ScanOptions } from './migration/scan.js';
export { type UniqueOptions, withUniqueValue } from './migration/unique.js';
export { type Decrypted, defineEncrypted, type Model, rowFunctions } from './model.js';
export { columnWidth, inspectValue, type StoredInfo } from './stored.js';
export type {
  CallOptions,
  Codec,
  Column,
  ColumnOptions,
  ColumnType,
  ForeignIndex,
  ForeignScheme,
  Json,
} from './types.js';
export { withBlindIndexes } from './with-blind-indexes.js';
export type { WriteOnlyColumn, WriteOnlyOptions } from './write-only.js';
