import { AcsError, type KeySlot } from '@acs/format';
import { asBytes } from '@acs/format/bytes';
import { printable, quote } from '@acs/format/errors';
import { TENANT_PROVIDER } from '@acs/format/internal';
import { notAuthentic } from '../body/checks.js';
import { randomBytes } from '../engine/random.js';
import { KEY_LENGTH } from '../engine/types.js';
import type { KeyProvider, WrappedKey } from '../provider/types.js';
import { abortingOnError } from '../streams/abort.js';
import { callProvider, type TimedCall } from './provider-call.js';

/** Makes a data key, wrapped under every one of `keys`. The caller zeroes it. */
export async function newDataKey(
  keys: readonly KeyProvider[],
  call: TimedCall,
): Promise<{ dataKey: Uint8Array; slots: KeySlot[] }> {
  const { context, timeout } = call;
  const generator = keys.find((key) => key.generate);
  const made = generator && (await generateWith(generator, call));
  const dataKey = generator ? checkDataKey(generator, made?.dataKey) : randomBytes(KEY_LENGTH);
  const slotOf = (key: KeyProvider, signal: AbortSignal | undefined): KeySlot | Promise<KeySlot> =>
    key === generator ? toSlot(key, made) : wrapUnder(key, dataKey, { context, signal, timeout });
  try {
    const [first, second] = keys;
    if (first && !second) return { dataKey, slots: [await slotOf(first, call.signal)] };
    const slots = await abortingOnError(call.signal, (signal) =>
      Promise.all(keys.map(async (key) => slotOf(key, signal))),
    );
    return { dataKey, slots };
  } catch (error) {
    dataKey.fill(0);
    throw error;
  }
}

function generateWith(key: KeyProvider, call: TimedCall): Promise<(WrappedKey & { dataKey: Uint8Array }) | undefined> {
  return callProvider(
    key,
    call,
    async (inner) => key.generate?.(inner),
    (late) => late?.dataKey.fill(0),
  );
}

export async function wrapUnder(key: KeyProvider, dataKey: Uint8Array, call: TimedCall): Promise<KeySlot> {
  // A copy, so that a provider which zeroes its argument cannot leave the file under an all-zero key.
  const copy = dataKey.slice();
  try {
    return toSlot(key, await callProvider(key, call, (inner) => key.wrap(copy, inner)));
  } finally {
    copy.fill(0);
  }
}

/** Unwraps one slot, or returns `null` if it is not this key's. `fits` checks that the result is the file's own data key. */
export async function unwrapWith(
  key: KeyProvider,
  slot: KeySlot,
  fits: (dataKey: Uint8Array) => Promise<boolean>,
  call: TimedCall,
): Promise<Uint8Array | null> {
  if (slot.provider !== key.id) return null;
  const unwrapped = await callProvider(
    key,
    call,
    (inner) => key.unwrap(slot, inner),
    (late) => late?.fill(0),
  );
  if (unwrapped === null) return null;
  const dataKey = checkDataKey(key, unwrapped);
  if (await fits(dataKey)) return dataKey;
  dataKey.fill(0);
  throw notAuthentic('The header');
}

/** Finds a file's data key, trying `keys` in order and moving on from any that fails. The caller zeroes it. */
export async function findDataKey(
  keys: readonly KeyProvider[],
  slots: readonly KeySlot[],
  fits: (dataKey: Uint8Array) => Promise<boolean>,
  call: TimedCall,
): Promise<{ slot: KeySlot; dataKey: Uint8Array }> {
  const failures: Failure[] = [];
  for (const key of keys) {
    for (const slot of slots) {
      try {
        const dataKey = await unwrapWith(key, slot, fits, call);
        if (dataKey) return { slot, dataKey };
      } catch (error) {
        call.signal?.throwIfAborted();
        if (!(error instanceof AcsError)) throw error;
        failures.push({ slot, error });
      }
    }
  }
  throw failures.length > 0 ? allFailed(failures) : noMatchingKey(slots);
}

interface Failure {
  slot: KeySlot;
  error: AcsError;
}

/** Names a slot's key in a message. */
export function describeSlot({ provider, keyId }: KeySlot): string {
  return keyId ? `${printable(provider)} key ${quote(keyId)}` : `an unnamed ${quote(provider)} key`;
}

function noMatchingKey(slots: readonly KeySlot[]): AcsError {
  const needed = slots.map(describeSlot).join(' or ');
  const where = slots.some(({ provider }) => provider === TENANT_PROVIDER) ? ', from a key store that holds it' : '';
  return new AcsError('no_matching_key', `None of the keys opens this file. It needs ${needed}${where}.`, {
    fix: { option: 'previousKeys', advice: 'Add that as a key or a previous key.' },
  });
}

function allFailed(failures: Failure[]): AcsError {
  const errors = failures.map(({ error }) => error);
  // That a tenant is erased or disabled is an answer, which callers must be able to tell from a failure.
  if (errors.every((error) => error.tenantState)) return errors[0] as AcsError;
  const code = errors.every((error) => error.code === 'authentication_failed')
    ? 'authentication_failed'
    : 'key_provider_failed';
  const reasons = failures.map(({ slot, error }) => `With ${describeSlot(slot)}: ${error.message}`);
  return new AcsError(code, `The file's key could not be unwrapped. ${reasons.join(' ')}`, {
    cause: errors.length === 1 ? (errors[0]?.cause ?? errors[0]) : new AggregateError(errors),
    retryable: errors.some((error) => error.retryable),
  });
}

function checkDataKey(key: KeyProvider, value: unknown): Uint8Array {
  const dataKey = asBytes(value);
  if (dataKey?.length === KEY_LENGTH) return dataKey;
  dataKey?.fill(0);
  throw new AcsError('key_provider_failed', `The ${quote(key.id)} key must give a data key of ${KEY_LENGTH} bytes.`);
}

export function toSlot(key: KeyProvider, result: WrappedKey | undefined): KeySlot {
  const wrapped = asBytes(result?.wrapped);
  if (typeof result?.keyId === 'string' && wrapped?.length)
    return { provider: key.id, keyId: result.keyId, wrapped: wrapped.slice() };
  throw new AcsError(
    'key_provider_failed',
    `The ${quote(key.id)} key must give { keyId, wrapped }: a string and bytes.`,
  );
}

/** The error for a file that would be left only with keys that have not been shown to open it. */
export function unverified(slots: readonly KeySlot[], cause: AcsError | undefined): AcsError {
  const code = cause?.code === 'key_provider_failed' ? cause.code : 'unsupported';
  const problem = `The file would be left to ${slots.map(describeSlot).join(' and ')}, and that could not be shown to open it.`;
  return new AcsError(code, cause ? `${problem} ${cause.problem ?? cause.message}` : problem, {
    cause,
    retryable: cause?.retryable,
    fix: { option: 'allowUnverified', advice: 'Give a key that can decrypt, or if you are sure, set allowUnverified.' },
  });
}
