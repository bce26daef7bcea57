// What the other @acs packages share. It is not public API: they are released together, and it may change in any release.

export {
  abortable,
  ByteReader,
  checkClient,
  closingOnError,
  concat,
  fromHex,
  ignore,
  pause,
  quote,
  randomId,
  readAll,
  summaryOf,
  together,
  toHex,
} from '@acs/crypto/internal';
export { hasMagic } from '@acs/format';
export { cleanUp, undoingOnError } from './clean-up.js';
export { guarded, isArchived, unlessMissing } from './failures.js';
export { admit, contentOf, openFile } from './get.js';
export {
  checkAttributes,
  checkCutoff,
  checkKey,
  HEADER_NAME,
  isDiskState,
  isFolderMarker,
  mergeContexts,
  RESERVED_PREFIX,
  UNCHECKED_MARKER,
} from './names.js';
export { writeFile } from './put.js';
export { parseReceipts, receiptFor } from './receipts.js';
export { newUploadId, parseUploadId, someListed } from './scratch-uploads.js';
export { conditionFor, contextToWrite, type Settings, storageSettings } from './settings.js';
export { describeFile, type LocatedFile, locateFile, placeHeader, type StoredFile } from './stored-file.js';
export { abortingOnError } from './write-in-parts.js';
