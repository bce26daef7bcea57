import { ByteReader, randomBytes, randomId, readAll } from '@acs/crypto/internal';
import type { ListOptions, ReadOptions, StorageDriver, WriteOptions, Written } from '../driver/types.js';

/** A driver under test, with a prefix that only this check uses. */
export interface Fixture {
  driver: StorageDriver;
  /** What every key of this check starts with. */
  prefix: string;
  /** A key that is not yet used. */
  key: string;
  /** A size that takes the driver more than one request to write. */
  largeSize: number;
  write(key: string, bytes: Uint8Array, options?: Partial<WriteOptions>): Promise<Written>;
  read(key: string, options?: ReadOptions): Promise<Uint8Array>;
  keys(options?: ListOptions): Promise<string[]>;
}

export type Checks = Record<string, (fixture: Fixture) => Promise<void>>;

export function createFixture(driver: StorageDriver): Fixture {
  const prefix = `acs-check-${randomId()}/`;
  return {
    driver,
    prefix,
    key: `${prefix}file`,
    largeSize: 11 * 1024 * 1024 + 17,
    write: (key, bytes, options) => driver.write(key, chunksOf(bytes), { metadata: {}, ...options }),
    read: async (key, options = {}) => readAll(new ByteReader((await driver.read(key, options)).body)),
    async keys(options) {
      const keys: string[] = [];
      for await (const { key } of driver.list({ prefix, ...options })) keys.push(key);
      return keys;
    },
  };
}

/** Random bytes that repeat with a prime period, so that a part in the wrong place shows. */
export function sampleBytes(length: number): Uint8Array {
  const period = randomBytes(65_521);
  const bytes = new Uint8Array(length);
  for (let offset = 0; offset < length; offset += period.length) bytes.set(period.subarray(0, length - offset), offset);
  return bytes;
}

/** Yields `bytes` in pieces, and then runs `finish`, which may throw. */
export async function* chunksOf(bytes: Uint8Array, finish?: () => unknown): AsyncGenerator<Uint8Array> {
  for (let offset = 0; offset < bytes.length; offset += 100_003) yield bytes.slice(offset, offset + 100_003);
  await finish?.();
}
