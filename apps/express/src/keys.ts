import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { KeyProvider } from '@acs/crypto';
import { envKey, rawKey } from '@acs/provider-env';
import { setting } from './config.js';
import { readOrCreateSecret } from './secrets.js';

/** The master keys. */
export interface Keys {
  current: KeyProvider;
  previous: KeyProvider[];
  /** Makes a new key the current one. Only a development key has it. */
  renew?: () => void;
}

/** Whether a file's slot is of the current key, which is the first, of an earlier one, or of none that the app has. */
export async function roleOf(
  keys: KeyProvider[],
  slot: { provider: string; keyId: string },
): Promise<'current' | 'previous' | 'missing'> {
  for (const key of keys.filter(({ id }) => id === slot.provider)) {
    const match = (await key.match?.(slot.keyId, {})) ?? 'other';
    if (match !== 'other') return match === 'current' && key === keys[0] ? 'current' : 'previous';
  }
  return 'missing';
}

/** The keys that the environment names, or else a development key. */
export async function loadKeys(dataFolder: string): Promise<Keys> {
  const list = (name: string): string[] => setting(name)?.match(/[^\s,]+/g) ?? [];
  const local = process.env.ACTIVE_CIPHER_MASTER_KEY === undefined ? [] : [envKey()];
  const previous = [
    ...list('ACS_PREVIOUS_KEYS').map((key) => rawKey(key, { name: 'An entry of ACS_PREVIOUS_KEYS' })),
    ...(await kmsKeys(list('ACS_PREVIOUS_KMS_KEYS'))),
  ];
  const kmsKey = setting('ACS_KMS_KEY');
  const [current, ...replaced] = [...(await kmsKeys(kmsKey ? [kmsKey] : [])), ...local];
  if (!current) return { ...developmentKey(dataFolder), previous };
  return { current, previous: [...replaced, ...previous, ...earlierDevelopmentKeys()] };
}

const developmentPath = (version: number): string => resolve(version === 1 ? '.acs-key' : `.acs-key.${version}`);

/** Files that were uploaded before a key was configured must still open. Production trusts only what it is given. */
function earlierDevelopmentKeys(): KeyProvider[] {
  const keys: KeyProvider[] = [];
  if (process.env.NODE_ENV === 'production') return keys;
  for (let path = developmentPath(1); existsSync(path); path = developmentPath(keys.length + 1)) {
    keys.push(rawKey(readFileSync(path), { name: path }));
    console.log(`The development key in ${path} still opens the files that it encrypted.`);
  }
  return keys;
}

async function kmsKeys(keyIds: string[]): Promise<KeyProvider[]> {
  if (keyIds.length === 0) return [];
  const { KMSClient } = await import('@aws-sdk/client-kms');
  const { awsKmsKey } = await import('@acs/provider-aws-kms');
  const client = new KMSClient();
  return keyIds.map((keyId) => awsKmsKey({ client, keyId }));
}

/** A key with versions, in `.acs-key`, `.acs-key.2` and so on. The newest wraps, and all of them unwrap. */
function developmentKey(dataFolder: string): Omit<Keys, 'previous'> {
  if (process.env.NODE_ENV === 'production') {
    throw new Error(
      'ACTIVE_CIPHER_MASTER_KEY is not set, and no key is made up in production. Make one with "npx acs keygen".',
    );
  }
  const versions: KeyProvider[] = [];
  const nextPath = (): string => developmentPath(versions.length + 1);
  function addVersion(): KeyProvider {
    const path = nextPath();
    const how = existsSync(path) ? 'is read from' : 'was made and saved in';
    const key = rawKey(readOrCreateSecret(path, dataFolder), { name: path });
    console.log(`ACTIVE_CIPHER_MASTER_KEY is not set, so a development key ${how} ${path}.`);
    versions.push(key);
    return key;
  }
  let newest = addVersion();
  const renew = (): void => {
    newest = addVersion();
  };
  while (existsSync(nextPath())) renew();

  const current: KeyProvider = {
    id: newest.id,
    wrap: (dataKey, call) => newest.wrap(dataKey, call),
    async unwrap(slot, call) {
      for (const version of versions) {
        const dataKey = await version.unwrap(slot, call);
        if (dataKey) return dataKey;
      }
      return null;
    },
    async match(keyId, call) {
      for (const version of versions) {
        if ((await version.match?.(keyId, call)) === 'current') return version === newest ? 'current' : 'old';
      }
      return 'other';
    },
  };
  return { current, renew };
}
