/**
 * Checks that test a key provider of your own.
 *
 * @module
 */

import type { KeySlot } from '@acs/format';
import { sameBytes, toBase64, toHex } from '@acs/format/bytes';
import { createCipher } from './cipher.js';
import { randomBytes } from './engine/random.js';
import { KEY_LENGTH } from './engine/types.js';
import type { KeyProvider } from './provider/types.js';
import { assert, type Check, rejects } from './testing/assertions.js';

export type { Check } from './testing/assertions.js';

/** What `providerChecks` tests. */
export interface ProviderSetup {
  /** Makes a provider for one master key, the same on every call. */
  key(): KeyProvider | Promise<KeyProvider>;
  /** Makes a provider of the same kind for another master key. */
  otherKey(): KeyProvider | Promise<KeyProvider>;
  /** `false` for a service that cannot bind a context to a wrapped key. The header tag binds it either way. */
  bindsContext?: boolean;
}

const context = { tenant: 'acme', 'näme 🔑': 'välue' };

async function wrapNew(key: KeyProvider): Promise<{ dataKey: Uint8Array; slot: KeySlot }> {
  const dataKey = randomBytes(KEY_LENGTH);
  return { dataKey, slot: { provider: key.id, ...(await key.wrap(dataKey.slice(), { context })) } };
}

async function opensTo(unwrapped: Promise<Uint8Array | null>, dataKey: Uint8Array): Promise<boolean> {
  return sameBytes((await unwrapped) ?? new Uint8Array(0), dataKey);
}

const checks: Record<string, (key: KeyProvider, setup: ProviderSetup) => Promise<void>> = {
  async 'opens its own files from a new instance, with and without a context'(key, setup) {
    const reader = createCipher({ keys: await setup.key() });
    const plaintext = randomBytes(100);
    for (const options of [{}, { context }]) {
      const file = await createCipher({ keys: key }).encrypt(plaintext, options);
      assert(sameBytes(await reader.decrypt(file, options), plaintext), 'the plaintext back');
    }
  },

  async 'keeps the data key out of the slot'(key) {
    const { dataKey, slot } = await wrapNew(key);
    const stored = `${slot.keyId} ${toHex(slot.wrapped)} ${new TextDecoder().decode(slot.wrapped)}`;
    assert(!stored.includes(toHex(dataKey)) && !stored.includes(toBase64(dataKey)), 'no data key in the slot');
  },

  async 'gives a new array on each unwrap'(key) {
    const { dataKey, slot } = await wrapNew(key);
    (await key.unwrap(slot, { context }))?.fill(0);
    assert(await opensTo(key.unwrap(slot, { context }), dataKey), 'the data key, after the first copy was zeroed');
  },

  async 'serves many calls at once'(key) {
    const wrapped = await Promise.all(Array.from({ length: 8 }, () => wrapNew(key)));
    const opened = await Promise.all(
      wrapped.map(({ dataKey, slot }) => opensTo(key.unwrap(slot, { context }), dataKey)),
    );
    assert(opened.every(Boolean), 'each slot to give its own data key');
  },

  async "answers null to another key's slot"(key, setup) {
    const { slot } = await wrapNew(await setup.otherKey());
    assert((await key.unwrap(slot, { context })) === null, 'null');
  },

  async 'answers null to key ids that it does not know'(key) {
    const { slot } = await wrapNew(key);
    for (const keyId of ['../../other', 'https://example.invalid/keys/other', `${slot.keyId}/../../other`, '\n']) {
      assert((await key.unwrap({ ...slot, keyId }, { context })) === null, `null for ${JSON.stringify(keyId)}`);
    }
  },

  async 'throws for a damaged slot of its own'(key) {
    const { slot } = await wrapNew(key);
    const wrapped = slot.wrapped.map((byte, at) => (at === slot.wrapped.length - 8 ? byte ^ 1 : byte));
    await rejects(key.unwrap({ ...slot, wrapped }, { context }), 'authentication_failed');
  },

  async 'binds the context, or says that it does not'(key, { bindsContext = true }) {
    const { dataKey, slot } = await wrapNew(key);
    const unwrapped = key.unwrap(slot, { context: { ...context, tenant: 'other' } });
    if (bindsContext) await rejects(unwrapped, 'authentication_failed');
    else assert(await opensTo(unwrapped, dataKey), 'the data key under any context');
  },

  async 'tells its own key id from another, if it offers match'(key, setup) {
    if (!key.match) return;
    const [own, other] = [await wrapNew(key), await wrapNew(await setup.otherKey())];
    assert((await key.match(own.slot.keyId, {})) === 'current', "'current' for its own key id");
    assert((await key.match(other.slot.keyId, {})) === 'other', "'other' for another key's id");
  },
};

/**
 * The behaviour that a key provider must have, as tests for any runner.
 *
 * @example
 * ```ts
 * for (const { name, run } of providerChecks({ key: () => myKey('a'), otherKey: () => myKey('b') })) test(name, run);
 * ```
 */
export function providerChecks(setup: ProviderSetup): Check[] {
  return Object.entries(checks).map(([name, check]) => ({ name, run: async () => check(await setup.key(), setup) }));
}
