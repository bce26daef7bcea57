import { randomInt } from 'node:crypto';
import { checkKey } from '@acs/storage/internal';
import { invalid, type Settings } from './settings.js';

const KEY_LENGTH = 28;

/** No store takes a longer object key. */
const MAX_KEY_LENGTH = 1024;

/** A blob's key as Rails makes them: base 36, so that two never differ only in case. */
export function newKey(): string {
  return Array.from({ length: KEY_LENGTH }, () => randomInt(36).toString(36)).join('');
}

/** Checks a blob's key, and returns the object key that the service stores it under. */
export function objectKey({ layout }: Settings, key: string): string {
  if (typeof key !== 'string' || key === '' || key.length > MAX_KEY_LENGTH)
    throw invalid(`A blob's key must be a string of 1 to ${MAX_KEY_LENGTH} characters.`);
  const path = layout === 'disk' ? diskPath(key) : key;
  checkKey(path);
  return path;
}

/** The disk service's path. A short key or one with slashes makes empty folder names, which the file system drops. */
function diskPath(key: string): string {
  const characters = [...key];
  const names = [characters.slice(0, 2).join(''), characters.slice(2, 4).join(''), key].join('/').split('/');
  return names.filter((name) => name !== '' && name !== '.').join('/');
}
