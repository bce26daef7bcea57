// What the other @acs packages share. It is not public API: they are released together, and it may change in any release.

export { concat, decodeUint, encodeUint, lengthOf, utf8 } from './bytes.js';
export { atMost, printable, quote } from './errors.js';
export { DETACHED_MARKER, floeAssociatedData, floeParameters, MAX_HEADER_LENGTH, MAX_SLOTS } from './header-v2.js';
export { checkInteger, FRAME_OVERHEAD, MAX_SEGMENT_SIZE, SEGMENT_OVERHEAD, truncated } from './layout.js';
