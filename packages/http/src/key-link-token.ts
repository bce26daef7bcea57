// A key link's one parameter: a small version 2 file that holds another file's data key.

import { AcsError, type Cipher, encodeContext } from '@acs/crypto';
import { beginFile, cipherSettings, decryptOutput, resumeFile, toBytes } from '@acs/crypto/internal';
import { decodeContext, type ParsedHeader, parseHeader } from '@acs/format';
import { concat, fromBase64Url, sameBytes, toBase64Url, utf8 } from '@acs/format/bytes';
import { checkAtMost } from '@acs/format/errors';
import { ascii, attempt, RESERVED_NAME } from '@acs/format/internal';

const CONTEXT = { [RESERVED_NAME]: 'link' };
const DIGEST_LABEL = ascii('acs/link/header');
const KEY_LENGTH = 32;
const DIGEST_LENGTH = 32;
/** The fields are padded to a multiple of this, so that a link's length does not tell that of a name. */
const BLOCK = 256;
/** What is left of the 4,096 bytes that the fields may take. */
const MAX_NAMES = 4045;

/** What a key link allows. */
export interface Grant {
  /** The object key in the whole store, with any prefix. */
  key: string;
  /** In seconds since 1970. */
  expires: number;
  filename: string;
  dataKey: Uint8Array;
}

/** Encrypts a grant under the link key. */
export async function sealToken(cipher: Cipher, grant: Grant, signal: AbortSignal | undefined): Promise<string> {
  checkAtMost(utf8(grant.key + grant.filename).length, MAX_NAMES, 'The object key with the file name');
  const fields = { key: grant.key, expires: String(grant.expires), filename: grant.filename, padding: '' };
  const { length } = encodeContext(fields);
  const encoded = encodeContext({ ...fields, padding: ' '.repeat((BLOCK - (length % BLOCK)) % BLOCK) });

  const header = await beginFile(cipher, 2, { context: CONTEXT, signal });
  // A file's slots are not authenticated. With a digest of its own header inside, no byte of a token can change.
  const content = [grant.dataKey, await digestOf(cipher, header), encoded];
  const file = await resumeFile(cipher, parseHeader(header) as ParsedHeader, signal);
  const body = await file.sealSegments(content, 0).finally(file.destroy);
  return toBase64Url(concat([header, ...body]));
}

/** Returns a token's grant, or `undefined` if it is forged or changed. The caller zeroes its data key. */
export async function openToken(cipher: Cipher, token: string, signal: AbortSignal): Promise<Grant | undefined> {
  const bytes = fromBase64Url(token);
  const header = bytes && attempt(() => parseHeader(bytes));
  if (!bytes || !header || 'need' in header) return undefined;
  const digest = await digestOf(cipher, bytes.subarray(0, header.length));
  const content = await decrypt(cipher, bytes, header, signal);
  if (!content) return undefined;
  const start = KEY_LENGTH + DIGEST_LENGTH;
  const { key, expires, filename } = attempt(() => decodeContext(content.subarray(start))) ?? {};
  if (sameBytes(content.subarray(KEY_LENGTH, start), digest) && key && expires && filename !== undefined)
    return { key, expires: Number(expires), filename, dataKey: content.subarray(0, KEY_LENGTH) };
  content.fill(0);
  return undefined;
}

async function decrypt(
  cipher: Cipher,
  bytes: Uint8Array,
  header: ParsedHeader,
  signal: AbortSignal,
): Promise<Uint8Array | undefined> {
  try {
    return await toBytes(await decryptOutput(cipher, bytes, { context: CONTEXT, signal }, header));
  } catch (error) {
    // If the link key is in a key service, that service's outage is no fault of the link.
    if (!(error instanceof AcsError) || error.retryable) throw error;
    return undefined;
  }
}

/** An HMAC under a fixed label, since on Node that is several times as fast as WebCrypto's plain digest. */
function digestOf(cipher: Cipher, header: Uint8Array): Promise<Uint8Array> {
  return cipherSettings.of(cipher).engine.hmac(256, DIGEST_LABEL, header);
}
