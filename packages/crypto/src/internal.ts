// What the other @acs packages share. It is not public API: they are released together, and it may change in any release.

export { atMost, checkInteger, concat, encodeUint, printable, quote, utf8 } from '@acs/format/internal';
export { abortable, ignore, pause, together } from './abort.js';
export { ARMOUR_START, armourOf, keysetBytes, MAX_TEXT_FILE } from './armour.js';
export { assert, rejects, sameBytes } from './assertions.js';
export { sealFrames } from './body-v1.js';
export { floeSettings } from './body-v2.js';
export { checkClient, demandContext, demandSize, RESERVED_NAME } from './checks.js';
export {
  decodeSavedText,
  downcase,
  fromAnyBase64,
  fromBase64,
  fromBase64Url,
  fromHex,
  toBase64,
  toBase64Url,
  toHex,
} from './encoding.js';
export {
  type Engine,
  IV_LENGTH,
  KEY_LENGTH,
  openMessage,
  randomBytes,
  randomIv,
  sealMessage,
  selectEngine,
  TAG_LENGTH,
  timingSafeEqual,
} from './engine.js';
export { checkAccepted, createEnvelope, dataKeyOf, unwrapHeader } from './envelope.js';
export { isExactJson, isExactNumber } from './exact-numbers.js';
export { asAcsError, describeError, isOutage, resemblesKey, summaryOf } from './failure.js';
export { Floe } from './floe.js';
export { type Hidden, hidden } from './hidden.js';
export { mayNameSameKey } from './key-ids.js';
export { isRefusal, serviceFailure, slotRejected, trimmed } from './key-service.js';
export { describeSlot } from './keyring.js';
export { endOfJsonString, walkJson, yamlTokens } from './nesting.js';
export { closingOnError, copying, inOrder, type Job, type Producer, readAll, toBytes, toStream } from './output.js';
export { ownersOf, unknownSlots } from './owners.js';
export { randomId } from './random-id.js';
export { FIRST_READ, readerOver, readHeader, readSpan } from './range-source.js';
export { ByteReader } from './reader.js';
export { remembered, versionJudge } from './remembered.js';
export { unverified } from './rewrap.js';
export { refreshKeys, rotateBytes, rotateHeader, rotateStream } from './rotate.js';
export { formatSecretsFile, parseSecretsFile, type SecretsFile } from './secrets-text.js';
export { checkVersion1Keys, cipherSettings } from './settings.js';
export { asBytes, isBlob } from './source.js';
