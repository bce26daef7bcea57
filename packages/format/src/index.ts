export { concat, decodeUint, encodeUint, lengthOf, utf8 } from './bytes.js';
export { encodeHeader, hasMagic, parseHeader } from './codec.js';
export { type Context, decodeContext, encodeContext } from './context.js';
export { AcsError, atMost, type ErrorCode, printable, quote } from './errors.js';
export type { Header, HeaderV1, HeaderV2, Incomplete, KeySlot, ParsedHeader } from './header.js';
export { DETACHED_MARKER, floeAssociatedData, floeParameters, MAX_SLOTS } from './header-v2.js';
export {
  checkInteger,
  locateSegments,
  MAX_SEGMENT_SIZE,
  plaintextSize,
  type Range,
  resolveRange,
  SEGMENT_OVERHEAD,
  type SegmentRun,
  type Span,
  storedSize,
  truncated,
} from './layout.js';
