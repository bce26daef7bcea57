export { type Context, decodeContext, encodeContext } from './context.js';
export { AcsError, type ErrorCode } from './errors/acs-error.js';
export { encodeHeader, hasMagic, parseHeader } from './header/codec.js';
export type { Header, HeaderV1, HeaderV2, Incomplete, KeySlot, ParsedHeader } from './header/types.js';
export {
  locateSegments,
  plaintextSize,
  type Range,
  resolveRange,
  type SegmentRun,
  type Span,
  storedSize,
} from './sizes.js';
