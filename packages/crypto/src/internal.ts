// What the other @acs packages share. It is not public API: they are released together, and it may change in any release.

export type { RangeReader } from './body/ranges.js';
export { decryptOutput, encryptOutput, openRanges } from './direct.js';
export { deriveAesKey } from './engine/derived-key.js';
export { randomBytes, randomId, randomIv } from './engine/random.js';
export { sha256 } from './engine/web.js';
export { type HiddenState, hiddenState } from './hidden-state.js';
export { keylessCipher } from './keyless.js';
export { checkUnwraps, identifySlots, unknownKeys } from './keys/inspect.js';
export { unverified } from './keys/keyring.js';
export {
  type Keyset,
  type KeysetInfo,
  keySteps,
  keysetInfo,
  newestKeyId,
  newKeyset,
  parseKeyset,
  revised,
} from './keys/keyset.js';
export { refreshKeys, rotateBytes, rotateHeader, rotateStream } from './keys/rotate.js';
export { type KeyChain, type TenantAccess, type TenantLease, tenantAccess } from './keys/tenant-access.js';
export { beginFile, resumeFile } from './resumable.js';
export { cipherSettings } from './settings.js';
export { exportDataKey, openWithDataKey, type SegmentSealer, sealerWithDataKey } from './shared-key.js';
export { abortable, abortingOnError, ignore, onAbort, sleep } from './streams/abort.js';
export {
  chunksOf,
  closingOnError,
  type Output,
  outputOf,
  readAll,
  readerOf,
  toBytes,
  toStream,
} from './streams/output.js';
export { peekHeader, readHeader, readSpan } from './streams/range-source.js';
export { ByteReader } from './streams/reader.js';
export { isBlob, pulling } from './streams/source.js';
export { yieldIfBusy } from './streams/yielding.js';
export { assert, rejects } from './testing/assertions.js';
