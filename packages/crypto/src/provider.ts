/**
 * What you need to write a key provider of your own.
 *
 * @module
 */

export { asBytes, decodeSavedText, fromBase64, fromHex, toBase64, toHex } from '@acs/format/bytes';
export { asAcsError, checkClient, checkInteger, isOutage, printable, quote } from '@acs/format/errors';
export { type AesGcmKey, aesGcmKey } from './engine/aes-key.js';
export { type CachedLookup, cachedLookup, type VersionMatcher, versionMatcher } from './provider/cached-lookup.js';
export { type ServiceFault, serviceFailure, slotRejected } from './provider/errors.js';
export { mayNameSameKey } from './provider/key-ids.js';
export { abortable } from './streams/abort.js';
