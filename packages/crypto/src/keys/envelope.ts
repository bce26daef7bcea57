// Joins a header, its data key and its body. The data key is zeroed as soon as the body has derived its own keys.

import type { Context, Header, ParsedHeader } from '@acs/format';
import { AcsError, decodeContext, encodeContext, encodeHeader } from '@acs/format';
import { toHex } from '@acs/format/bytes';
import { checkContext } from '@acs/format/internal';
import { headerTag } from '../body/floe.js';
import type { Body } from '../body/types.js';
import { bodyV1 } from '../body/v1.js';
import { bodyV2, floeSettings } from '../body/v2.js';
import { randomIv } from '../engine/random.js';
import { timingSafeEqual } from '../engine/secret-bytes.js';
import type { Settings } from '../settings.js';
import type { DecryptOptions, EncryptOptions } from '../types.js';
import { findDataKey, newDataKey } from './keyring.js';

const NO_TAG = new Uint8Array(0);

/** Begins a file. `framed` chooses between the two forms of version 1. */
export async function createEnvelope(
  settings: Settings,
  { context: given = {}, signal }: EncryptOptions,
  framed: boolean,
): Promise<{ header: Uint8Array; body: Body }> {
  const { engine, segmentSize, format } = settings;
  // Checked before any key service is called, and copied so that it cannot change while one answers.
  const context: Context = Object.freeze(decodeContext(encodeContext(given)));
  if (format === 1 && Object.keys(context).length > 0) {
    throw new AcsError('unsupported', 'Version 1 cannot store a context. Leave it out, or write version 2.');
  }
  const { dataKey, slots } = await newDataKey(settings.keys, { context, signal, timeout: settings.keyTimeout });
  try {
    const header: Header =
      format === 1
        ? { version: 1, framed, segmentSize: framed ? segmentSize : 0, context, slots }
        : { version: 2, segmentSize, context, slots, iv: randomIv(32), tag: NO_TAG };
    if (header.version === 2) header.tag = await headerTag(floeSettings(engine, header), dataKey);
    const encoded = encodeHeader(header);
    return {
      header: encoded,
      body: await bodyOf(settings, Object.assign(header, { length: encoded.length }), dataKey),
    };
  } finally {
    dataKey.fill(0);
  }
}

/** Checks a header against what the caller requires, unwraps its data key and verifies it. */
export async function openEnvelope(settings: Settings, header: ParsedHeader, options: DecryptOptions): Promise<Body> {
  checkAccepted(settings, header);
  checkContext(header.context, options.context);
  const dataKey = await dataKeyOf(settings, header, options.signal);
  try {
    return await bodyOf(settings, header, dataKey);
  } finally {
    dataKey.fill(0);
  }
}

/** A header's data key, from the cache if there is one. The caller zeroes it. */
export function dataKeyOf(settings: Settings, header: Header, signal: AbortSignal | undefined): Promise<Uint8Array> {
  const unwrap = (inner: AbortSignal | undefined): Promise<Uint8Array> => unwrapHeader(settings, header, inner);
  return settings.cache?.get(toHex(encodeHeader(header)), unwrap, signal) ?? unwrap(signal);
}

export function checkAccepted(settings: Settings, header: Header): void {
  if (settings.accept.includes(header.version)) return;
  throw new AcsError(
    'unsupported',
    `The file has format version ${header.version}, which the cipher's accept option leaves out.`,
  );
}

/** Finds a header's data key with the current and previous keys. The caller zeroes it. */
export async function unwrapHeader(
  settings: Settings,
  header: Header,
  signal: AbortSignal | undefined,
): Promise<Uint8Array> {
  const call = { context: Object.freeze(header.context), signal, timeout: settings.keyTimeout };
  const keys = [...settings.keys, ...settings.previousKeys];
  return (await findDataKey(keys, header.slots, headerKeyCheck(settings, header), call)).dataKey;
}

/** Tests a data key against the header tag. Version 1 has none, so there only the first frame can tell. */
export function headerKeyCheck({ engine }: Settings, header: Header): (dataKey: Uint8Array) => Promise<boolean> {
  return async (dataKey) =>
    header.version === 1 || timingSafeEqual(await headerTag(floeSettings(engine, header), dataKey), header.tag);
}

function bodyOf({ engine, maxBufferSize }: Settings, header: ParsedHeader, dataKey: Uint8Array): Promise<Body> {
  return header.version === 1 ? bodyV1(engine, header, dataKey, maxBufferSize) : bodyV2(engine, header, dataKey);
}
