// What the other @acs packages share. It is not public API: they are released together, and it may change in any release.

export { isArchived } from './failures.js';
export { admit, openFile } from './get.js';
export { checkAttributes, checkKey, HEADER_NAME, mergeContexts } from './names.js';
export { writeFile } from './put.js';
export { conditionFor, contextToWrite, type Settings, storageSettings } from './settings.js';
export { describeFile, type LocatedFile, locateFile, placeHeader, type StoredFile } from './stored-file.js';
