import { AcsError, encodeContext, type KeyProvider } from '@acs/crypto';
import {
  asBytes,
  concat,
  openMessage,
  printable,
  resemblesKey,
  sealMessage,
  selectEngine,
  slotRejected,
  toHex,
  utf8,
} from '@acs/crypto/internal';
import { HOW_TO_MAKE_ONE, parseKey } from './key-text.js';

/**
 * A master key from an environment variable, which is read and checked at once.
 *
 * @param name - The variable. The default is the one that the Ruby gem reads.
 */
export function envKey(name = 'ACTIVE_CIPHER_MASTER_KEY'): KeyProvider {
  if (typeof name !== 'string' || !/^[A-Za-z_][\w.]*$/.test(name)) throw notAName();
  const env = globalThis.process?.env;
  if (!env) throw new AcsError('unsupported', `This runtime has no process.env. Use rawKey(env.${name}).`);
  const text = env[name];
  if (typeof text === 'string') return localKey(parseKey(text, name));
  if (resemblesKey(name)) throw notAName();
  throw new AcsError('invalid_argument', `${name} is not set. It must hold a key. ${HOW_TO_MAKE_ONE}`);
}

/**
 * A master key that the application holds: 32 bytes, or their base64, base64url or hex, as text or as a file's bytes.
 *
 * @param options.name - What error messages call the key, such as the path that it was read from.
 */
export function rawKey(key: string | Uint8Array, options: { name?: string } = {}): KeyProvider {
  const name = printable(options.name ?? 'The key given to rawKey');
  const given = typeof key === 'string' ? key : asBytes(key);
  if (given === undefined)
    throw new AcsError('invalid_argument', `${name} is missing, or is not text or bytes. ${HOW_TO_MAKE_ONE}`);
  return localKey(parseKey(given, name));
}

/** Never repeats the name, which may be a key that was passed by mistake. */
function notAName(): AcsError {
  return new AcsError('invalid_argument', "envKey takes a variable's name. To pass the key itself, use rawKey.");
}

function localKey(masterKey: Uint8Array): KeyProvider {
  const engine = selectEngine();
  const prepare = async () => {
    const keyId = toHex(await engine.hkdfSha256(masterKey, utf8('acs/env/key-id'), 8));
    return { keyId, gcm: await engine.gcm(masterKey) };
  };
  // Put off until first use, since some runtimes allow no asynchronous work while a module loads.
  let prepared: ReturnType<typeof prepare> | undefined;
  const ready = (): ReturnType<typeof prepare> => {
    prepared ??= prepare();
    return prepared;
  };

  return {
    id: 'env',
    async wrap(dataKey, { context }) {
      const { keyId, gcm } = await ready();
      return { keyId, wrapped: concat(await sealMessage(gcm, encodeContext(context), dataKey)) };
    },
    async unwrap(slot, { context }) {
      const { keyId, gcm } = await ready();
      if (slot.keyId !== keyId && slot.keyId !== '') return null;
      const dataKey = await openMessage(gcm, encodeContext(context), slot.wrapped);
      // Version 1 names no key, so there a failure may only mean that the slot is another key's.
      if (dataKey || slot.keyId === '') return dataKey;
      throw slotRejected();
    },
    match: async (keyId) => (keyId === (await ready()).keyId ? 'current' : 'other'),
    mayMatch: async (keyId) => keyId === (await ready()).keyId,
  };
}
