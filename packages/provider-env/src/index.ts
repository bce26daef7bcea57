import { AcsError, encodeContext, type KeyProvider } from '@acs/crypto';
import { aesGcmKey, asBytes, printable, slotRejected, toHex } from '@acs/crypto/provider';
import { badKey, parseKey, resemblesKey } from './key-text.js';

/**
 * A master key from an environment variable, which is read and checked at once.
 *
 * @param name - The variable. The default is the one that the Ruby gem reads.
 */
export function envKey(name = 'ACTIVE_CIPHER_MASTER_KEY'): KeyProvider {
  checkName(name);
  const masterKey = readKey(name);
  return localKey(() => masterKey);
}

/**
 * Like `envKey`, but the variable is read when the key is first used. A module that makes its cipher with it can be
 * imported without the key, as `next build` does. While the variable is missing or invalid, every use fails.
 */
export function lazyEnvKey(name = 'ACTIVE_CIPHER_MASTER_KEY'): KeyProvider {
  checkName(name);
  return localKey(() => readKey(name));
}

/**
 * A master key that the application holds: 32 bytes, or their base64, base64url or hex, as text or as a file's bytes.
 *
 * @param options.name - What error messages call the key, such as the path that it was read from.
 */
export function rawKey(key: string | Uint8Array, options: { name?: string } = {}): KeyProvider {
  const name = printable(options.name ?? 'The key given to rawKey');
  const given = typeof key === 'string' ? key : asBytes(key);
  if (given === undefined) throw badKey(`${name} is missing, or is not text or bytes.`);
  const masterKey = parseKey(given, name);
  return localKey(() => masterKey);
}

function checkName(name: unknown): void {
  if (typeof name !== 'string' || !/^[A-Za-z_][\w.]*$/.test(name)) throw notAName();
}

function readKey(name: string): Uint8Array {
  const env = globalThis.process?.env;
  if (!env) throw new AcsError('unsupported', `This runtime has no process.env. Use rawKey(env.${name}).`);
  const text = env[name];
  if (typeof text === 'string') return parseKey(text, name);
  if (resemblesKey(name)) throw notAName();
  throw badKey(`${name} is not set. It must hold a key.`);
}

/** Never repeats the name, which may be a key that was passed by mistake. */
function notAName(): AcsError {
  return new AcsError('invalid_argument', "envKey takes a variable's name. To pass the key itself, use rawKey.");
}

/** A hash that names the key and reveals nothing of it. */
async function keyIdOf(masterKey: Uint8Array): Promise<string> {
  const key = await crypto.subtle.importKey('raw', masterKey as BufferSource, 'HKDF', false, ['deriveBits']);
  const info = new TextEncoder().encode('acs/env/key-id');
  const bits = await crypto.subtle.deriveBits(
    { name: 'HKDF', hash: 'SHA-256', salt: new Uint8Array(0), info },
    key,
    64,
  );
  return toHex(new Uint8Array(bits));
}

function localKey(getMasterKey: () => Uint8Array): KeyProvider {
  const prepare = async (masterKey: Uint8Array) => ({
    keyId: await keyIdOf(masterKey),
    key: await aesGcmKey(masterKey),
  });
  // Put off until first use, since some runtimes allow no asynchronous work while a module loads.
  let prepared: ReturnType<typeof prepare> | undefined;
  const ready = (): ReturnType<typeof prepare> => {
    prepared ??= prepare(getMasterKey());
    return prepared;
  };

  return {
    id: 'env',
    async wrap(dataKey, { context }) {
      const { keyId, key } = await ready();
      return { keyId, wrapped: await key.seal(dataKey, encodeContext(context)) };
    },
    async unwrap(slot, { context }) {
      const { keyId, key } = await ready();
      if (slot.keyId !== keyId && slot.keyId !== '') return null;
      const dataKey = await key.open(slot.wrapped, encodeContext(context));
      // Version 1 names no key, so there a failure may only mean that the slot is another key's.
      if (dataKey || slot.keyId === '') return dataKey;
      throw slotRejected();
    },
    match: async (keyId) => (keyId === (await ready()).keyId ? 'current' : 'other'),
    mayMatch: async (keyId) => keyId === (await ready()).keyId,
  };
}
