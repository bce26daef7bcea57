import { randomBytes } from 'node:crypto';
import { resolve } from 'node:path';

/** The app's plain settings. Its keys and stores read their own variables. */
export interface Config {
  port: number;
  token: string;
  /** Where users reach the app, if that is through a proxy. */
  origin: URL | undefined;
  dataFolder: string;
  /** Whether the page uploads straight to the bucket. */
  isDirect: boolean;
}

/** A variable's value. One that is blank counts as unset. */
export function setting(name: string): string | undefined {
  return process.env[name]?.trim() || undefined;
}

/** Reads the settings, and throws an error that says what to fix if one is wrong. */
export function readConfig(): Config {
  const port = setting('PORT') ?? '3000';
  if (!/^\d+$/.test(port) || Number(port) > 65_535) throw new Error('PORT must be a number from 0 to 65535.');
  const token = setting('ACS_TOKEN') ?? randomBytes(24).toString('base64url');
  if (!/^[!-~]+$/.test(token)) throw new Error('ACS_TOKEN must be printable ASCII with no spaces.');
  const origin = setting('ACS_ORIGIN');
  if (origin && !(/^https?:\/\/[^/?#@]+\/?$/i.test(origin) && URL.canParse(origin))) {
    throw new Error('ACS_ORIGIN must be an origin with no path, such as https://files.example.com.');
  }
  const direct = setting('ACS_DIRECT_UPLOADS')?.toLowerCase() ?? 'false';
  if (!['true', '1', 'false', '0'].includes(direct)) throw new Error('ACS_DIRECT_UPLOADS must be true or false.');
  const isDirect = direct === 'true' || direct === '1';
  if (isDirect && !setting('ACS_S3_BUCKET')) throw new Error('ACS_DIRECT_UPLOADS needs a bucket. Set ACS_S3_BUCKET.');
  const dataFolder = resolve(setting('ACS_DATA') ?? '.acs-data');
  return { port: Number(port), token, origin: origin ? new URL(origin) : undefined, dataFolder, isDirect };
}
