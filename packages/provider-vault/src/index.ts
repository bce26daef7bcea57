import { AcsError, encodeContext, type KeyCall, type KeyProvider } from '@acs/crypto';
import {
  cachedLookup,
  fromBase64,
  mayNameSameKey,
  quote,
  slotRejected,
  toBase64,
  versionMatcher,
} from '@acs/crypto/provider';
import { toSettings, type VaultKeyOptions } from './settings.js';
import { transit } from './transit.js';

export type { VaultKeyOptions } from './settings.js';

const CIPHERTEXT = /^vault:v(\d+):[A-Za-z\d+/]+=*$/;

/** A master key in the Transit engine of Vault or OpenBao. It needs only `fetch`. */
export function vaultKey(options: VaultKeyOptions): KeyProvider {
  const settings = toSettings(options);
  const { keyId } = settings;
  let bindingChecked = false;

  async function encrypt(plaintext: Uint8Array, call: KeyCall): Promise<{ text: string; version: string }> {
    const bound = associatedData(call);
    const fields = { plaintext: toBase64(plaintext), ...bound };
    const { text, warnings } = await transit(settings, 'encrypt', fields, call.signal);
    const version = CIPHERTEXT.exec(text)?.[1];
    if (!version) throw notTransit();
    if (bound && (warnings.includes('associated_data') || (await opensUnbound(text, call)))) throw unbound(keyId);
    return { text, version };
  }

  /** An old server ignores `associated_data`. What it wraps is bound to nothing, and stops opening after an upgrade. */
  async function opensUnbound(ciphertext: string, { signal }: KeyCall): Promise<boolean> {
    if (bindingChecked) return false;
    try {
      await transit(settings, 'decrypt', { ciphertext }, signal);
      return true;
    } catch (error) {
      if (signal?.aborted || !(error instanceof AcsError) || error.retryable) throw error;
      bindingChecked = true;
      return false;
    }
  }

  // Encrypting a byte names the newest version, and needs no permission that a writer lacks.
  const newest = cachedLookup<{ version: string }>((signal) => encrypt(new Uint8Array(1), { context: {}, signal }));
  const versions = versionMatcher(newest);

  return {
    id: 'vault',
    async wrap(dataKey, call) {
      const record = newest.recorder();
      const { text, version } = await encrypt(dataKey, call);
      record({ version });
      return { keyId, wrapped: new TextEncoder().encode(text) };
    },
    async unwrap(slot, call) {
      if (slot.keyId !== keyId) return null;
      const ciphertext = new TextDecoder().decode(slot.wrapped);
      if (!CIPHERTEXT.test(ciphertext)) throw slotRejected();
      const { text } = await transit(settings, 'decrypt', { ciphertext, ...associatedData(call) }, call.signal);
      const dataKey = fromBase64(text);
      if (!dataKey) throw notTransit();
      return dataKey;
    },
    async match(slotKeyId, { wrapped, signal }) {
      if (slotKeyId !== keyId) return 'other';
      return wrapped ? versions.match(CIPHERTEXT.exec(new TextDecoder().decode(wrapped))?.[1], signal) : 'current';
    },
    refresh: versions.refresh,
    mayMatch: async (slotKeyId) => mayNameSameKey('vault', keyId, slotKeyId),
  };
}

function associatedData({ context }: KeyCall): { associated_data: string } | undefined {
  const data = encodeContext(context);
  return data.length > 0 ? { associated_data: toBase64(data) } : undefined;
}

function notTransit(): AcsError {
  return new AcsError('key_provider_failed', "Vault's answer is not one that Transit gives. Check url and mount.");
}

function unbound(keyId: string): AcsError {
  return new AcsError(
    'unsupported',
    `Vault ignores associated_data for ${quote(keyId)}, so it cannot bind a context. Upgrade it, and use an aes256-gcm96 key.`,
  );
}
