// What the other @acs packages share. It is not public API: they are released together, and it may change in any release.

export { decodeUint, encodeUint, lengthOf } from './bytes/arrays.js';
export { ascii, fromUtf8 } from './bytes/encodings.js';
export { checkContext, RESERVED_NAME } from './context.js';
export { attempt } from './errors/attempt.js';
export {
  isTenantObjectKey,
  parseTenantKeyId,
  TENANT_PROVIDER,
  type TenantKeyName,
  tenantKeyOf,
} from './header/tenant-slot.js';
export { DETACHED_MARKER, floeAssociatedData, floeParameters, MAX_HEADER_LENGTH, MAX_SLOTS } from './header/v2.js';
export { isBytes, isDate, isPlainObject, kindOf } from './kinds.js';
export { checkExpectedSize, MAX_SEGMENT_SIZE, SEGMENT_OVERHEAD, truncated } from './sizes.js';
export { ARMOUR_START, armourOf, keysetBytes, MAX_TEXT_FILE } from './text/armour.js';
export { endOfJsonString, walkJson, yamlTokens } from './text/limits.js';
export { formatSecretsFile, parseSecretsFile } from './text/secrets-file.js';
