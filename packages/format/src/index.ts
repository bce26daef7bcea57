export { encodeHeader, hasMagic, parseHeader } from './codec.js';
export { type Context, decodeContext, encodeContext } from './context.js';
export { AcsError, type ErrorCode } from './errors.js';
export type { Header, HeaderV1, HeaderV2, Incomplete, KeySlot, ParsedHeader } from './header.js';
export {
  locateSegments,
  plaintextSize,
  type Range,
  resolveRange,
  type SegmentRun,
  type Span,
  storedSize,
} from './layout.js';
