import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import type { KeyProvider } from '@acs/crypto';
import { envKey, rawKey } from '@acs/provider-env';

/** The app's settings, all from the environment. */
export interface Config {
  port: number;
  token: string;
  dataFolder: string;
  key: KeyProvider;
}

/** Reads the settings, and throws an error that says what to fix if one is wrong. */
export function readConfig(env: NodeJS.ProcessEnv): Config {
  const port = env.PORT?.trim() || '3000';
  if (!/^\d+$/.test(port) || Number(port) > 65_535) throw new Error('PORT must be a number from 0 to 65535.');
  const token = env.ACS_TOKEN?.trim() || randomBytes(24).toString('base64url');
  if (!/^[!-~]+$/.test(token)) throw new Error('ACS_TOKEN must be printable ASCII with no spaces.');
  const dataFolder = resolve(env.ACS_DATA || '.acs-data');
  const configured = env.ACTIVE_CIPHER_MASTER_KEY !== undefined;
  return { port: Number(port), token, dataFolder, key: configured ? envKey() : developmentKey(env, dataFolder) };
}

function developmentKey(env: NodeJS.ProcessEnv, dataFolder: string): KeyProvider {
  if (env.NODE_ENV === 'production') {
    throw new Error(
      'ACTIVE_CIPHER_MASTER_KEY is not set, and no key is made up in production. Make one with "npx acs keygen".',
    );
  }
  const path = resolve('.acs-key');
  if (path.startsWith(dataFolder.endsWith(sep) ? dataFolder : dataFolder + sep)) {
    throw new Error(`ACS_DATA must not contain ${path}: the key is kept apart from the files.`);
  }
  const isNew = !existsSync(path);
  if (isNew) writeFileSync(path, `${randomBytes(32).toString('base64')}\n`, { mode: 0o600, flag: 'wx', flush: true });
  console.log(
    `ACTIVE_CIPHER_MASTER_KEY is not set, so a development key ${isNew ? 'was made and saved in' : 'is read from'} ${path}.`,
  );
  return rawKey(readFileSync(path), { name: path });
}
