// What the other @acs packages share. It is not public API: they are released together, and it may change in any release.

export {
  DIRECT_PREFIX,
  type DirectRecord,
  directKeys,
  directUploads,
  isDirectUpload,
  readableDirectRecord,
  readDirectRecord,
  removeDirectUpload,
  stagedUpload,
} from './direct-records.js';
export { isArchived, withStorageErrors } from './driver/errors.js';
export { checkAttributes, HEADER_NAME } from './files/attributes.js';
export { contentOf } from './files/content.js';
export { download } from './files/download.js';
export { exportFileKey } from './files/export-key.js';
export { prepareRead, startRead } from './files/get.js';
export { writeFile } from './files/put.js';
export { startReading } from './files/read-ahead.js';
export {
  describeFile,
  etagOf,
  type LocatedFile,
  locateFile,
  placeHeader,
  type StoredFile,
} from './files/stored-file.js';
export { checkKey, isDiskState, isFolderMarker } from './object-keys.js';
export { conditionFor, contextToWrite, mergeContexts, type Settings } from './settings.js';
export { isUnwrapped, settingsOf } from './wrappers.js';
