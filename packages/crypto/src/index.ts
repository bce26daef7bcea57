export { AcsError, type Context, type ErrorCode, encodeContext, type KeySlot, type Range } from '@acs/format';
export { createCipher } from './cipher.js';
export type { KeyCall, KeyProvider, MatchCall, WrappedKey } from './provider/types.js';
export type {
  Cipher,
  CipherOptions,
  DecryptOptions,
  EncryptOptions,
  OpenFile,
  RangeSource,
  RotateOptions,
  Source,
} from './types.js';
