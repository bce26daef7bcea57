// What the other @acs packages share. It is not public API: they are released together, and it may change in any release.

export { essenceOf, isSafeToShow } from './content-headers.js';
export { serveFound } from './serve-file.js';
