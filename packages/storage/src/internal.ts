// What the other @acs packages share. It is not public API: they are released together, and it may change in any release.

export { isArchived } from './failures.js';
export { checkAttributes, checkKey, mergeContexts } from './names.js';
export { writeFile } from './put.js';
export { conditionFor, contextToWrite, type Settings, storageSettings } from './settings.js';
export { describeFile, type LocatedFile, locateFile, placeHeader } from './stored-file.js';
