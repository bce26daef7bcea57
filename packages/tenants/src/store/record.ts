// The bytes of a tenant's record, and of the marker that replaces it when the tenant is erased.

import { AcsError, type Cipher, type Context, type KeySlot } from '@acs/crypto';
import { type Keyset, parseKeyset, readHeader } from '@acs/crypto/internal';
import { hasMagic, type ParsedHeader, parseHeader } from '@acs/format';
import { fromBase64Url, utf8 } from '@acs/format/bytes';
import { asAcsError, checkAtMost, quote } from '@acs/format/errors';
import { attempt } from '@acs/format/internal';
import type { Settings } from '../settings.js';
import { isName } from './names.js';

/** Room for the longest header, and for the most keys. */
export const MAX_RECORD_SIZE: number = 256 * 1024;
const MAX_KEYS = 1000;

/** A record's plaintext. */
export interface Content extends Keyset {
  state: 'active' | 'disabled';
}

/** A record that has been opened. */
export interface LiveRecord {
  state: Content['state'];
  content: Content;
  /** The keys' bytes, by their ids. */
  keys: ReadonlyMap<string, Uint8Array>;
  /** The slots of its master keys. */
  slots: readonly KeySlot[];
}

/** What a marker says. */
export interface Marker {
  state: 'erased';
  tenant: string;
  erasedAt: Date;
  /** Whether there was no record to replace, as after a mistyped name. */
  wasMissing: boolean;
}

/** What the key store holds for a tenant. */
export type TenantRecord = LiveRecord | Marker;

const contextOf = (tenant: string): Context => ({ acs: 'tenant', tenant });

/** Makes the marker of an erased tenant. It takes no key, since a customer may have revoked theirs. */
export function encodeMarker(tenant: string, wasMissing: boolean): Uint8Array {
  const marker = { acs: 'erased-tenant', version: 1, tenant, erasedAt: new Date(), ...(wasMissing && { wasMissing }) };
  return utf8(`${JSON.stringify(marker)}\n`);
}

/** Parses a marker, or returns `undefined` if the bytes are not one. */
export function parseMarker(bytes: Uint8Array): Marker | undefined {
  if (hasMagic(bytes)) return undefined;
  const { acs, version, tenant, erasedAt, wasMissing } = Object(
    attempt(() => JSON.parse(new TextDecoder().decode(bytes))),
  );
  const isValid = acs === 'erased-tenant' && version === 1 && isName(tenant) && typeof erasedAt === 'string';
  if (!isValid || !(Date.parse(erasedAt) >= 0)) return undefined;
  return { state: 'erased', tenant, erasedAt: new Date(erasedAt), wasMissing: wasMissing === true };
}

/** The header of what claims to be a record, or `undefined` for anything else. */
export function recordHeader(bytes: Uint8Array): ParsedHeader | undefined {
  const header = attempt(() => parseHeader(bytes));
  return header && 'version' in header && header.context.acs === 'tenant' ? header : undefined;
}

/** The name that a record or a marker claims. Nothing has authenticated it. */
export function claimedName(bytes: Uint8Array): string | undefined {
  const name = parseMarker(bytes)?.tenant ?? recordHeader(bytes)?.context.tenant;
  return isName(name) ? name : undefined;
}

/** Opens what is stored for a tenant. Another tenant's record or marker does not open. */
export async function openRecord(
  { cipherFor }: Settings,
  tenant: string,
  bytes: Uint8Array,
  signal: AbortSignal | undefined,
): Promise<TenantRecord> {
  const marker = parseMarker(bytes);
  if (marker?.tenant === tenant) return marker;
  return withTenantNamed(tenant, 'opened', signal, async () => {
    checkAtMost(bytes.length, MAX_RECORD_SIZE, 'It');
    if (!recordHeader(bytes)) throw damaged();
    return decrypt(await cipherFor(tenant, signal), tenant, bytes, signal);
  });
}

/** Encrypts a record, and opens it again: all of a tenant's data depends on these bytes. */
export function sealRecord(
  { cipherFor }: Settings,
  tenant: string,
  content: Content,
  signal: AbortSignal | undefined,
): Promise<{ bytes: Uint8Array; record: LiveRecord }> {
  checkAtMost(content.keys.length, MAX_KEYS, `The tenant ${quote(tenant)}`, 'keys');
  return withTenantNamed(tenant, 'made', signal, async () => {
    const cipher = await cipherFor(tenant, signal);
    const plaintext = utf8(JSON.stringify(content));
    const bytes = await cipher
      .encrypt(plaintext, { context: contextOf(tenant), signal })
      .finally(() => plaintext.fill(0));
    return { bytes, record: await decrypt(cipher, tenant, bytes, signal) };
  });
}

/** The error for an object that is not the record or the marker that its object key promises. */
export function damaged(): AcsError {
  return new AcsError(
    'invalid_format',
    "It is damaged, or is not this tenant's. Unless the tenant was erased, restore it from a backup.",
  );
}

async function decrypt(
  cipher: Cipher,
  tenant: string,
  bytes: Uint8Array,
  signal: AbortSignal | undefined,
): Promise<LiveRecord> {
  const content = parseKeyset(await cipher.decrypt(bytes, { context: contextOf(tenant), signal })) as Content;
  const { state } = content;
  if (state !== 'active' && state !== 'disabled')
    throw new AcsError('unsupported', 'It has a state that needs a newer ACS.');
  const keys = new Map(content.keys.map(({ id, key }) => [id, fromBase64Url(key) as Uint8Array]));
  return { state, content, keys, slots: (await readHeader(async () => bytes)).slots };
}

/** A fault of the record must not pass for one of the file or the value that was asked for, so it has one code. */
async function withTenantNamed<T>(
  tenant: string,
  done: string,
  signal: AbortSignal | undefined,
  work: () => Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    signal?.throwIfAborted();
    const cause = asAcsError(error, 'key_provider_failed', 'Finding its cipher');
    const message = `The record of the tenant ${quote(tenant)} could not be ${done}. ${cause.problem ?? cause.message}`;
    throw new AcsError('key_provider_failed', message, { cause, retryable: cause.retryable });
  }
}
