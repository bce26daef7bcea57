import { AcsError } from '@acs/crypto';
import { ByteReader, keylessCipher, readAll } from '@acs/crypto/internal';
import { createStorage, type Storage, type StorageDriver } from '@acs/storage';
import { unlessMissing } from '@acs/storage/driver';
import { settingsOf, withStorageErrors } from '@acs/storage/internal';
import { SharedCall } from '../cache/shared-call.js';
import { checkEnforcesConditions } from './probe.js';
import { MAX_RECORD_SIZE } from './record.js';

const MAX_READS = 10;

const isConflict = (error: unknown): boolean => error instanceof AcsError && error.code === 'conflict';

/** One version of an object in the key store. */
export interface Stored {
  bytes: Uint8Array;
  version: string;
}

/** Reads and writes the objects of a key store. Every write is conditional, and none deletes. */
export class KeyStore {
  /** The store as a storage that has no key, for listing and walking it. */
  readonly files: Storage;
  /** Its driver, within the prefix. */
  readonly driver: StorageDriver;
  /** Empty, or a folder that ends in a slash. */
  readonly prefix: string;
  readonly #whole: StorageDriver;
  #probe: SharedCall<void> | undefined;
  #isSafe = false;

  constructor(driver: StorageDriver, prefix: string | undefined) {
    this.files = createStorage({ driver, prefix, cipher: keylessCipher() });
    this.driver = settingsOf(this.files).driver;
    this.prefix = settingsOf(this.files).prefix;
    this.#whole = driver;
  }

  /** Reads an object, but no more of it than shows that it is too large. Only a missing one gives `undefined`. */
  read(key: string, signal: AbortSignal | undefined): Promise<Stored | undefined> {
    return withStorageErrors('Reading the key store', signal, async () => {
      for (let attempt = 1; ; attempt++) {
        try {
          return await this.#readOnce(key, signal);
        } catch (error) {
          // A driver that reads in two requests, as on GCS, fails if a write comes between them.
          if (!isConflict(error) || attempt === MAX_READS) throw error;
        }
      }
    });
  }

  /** Replaces the version `earlier`, or no object. Returns `false` if another writer came first. */
  async write(key: string, bytes: Uint8Array, earlier: string | undefined, signal?: AbortSignal): Promise<boolean> {
    await this.checkSafe(signal);
    const condition = earlier === undefined ? { ifAbsent: true } : { ifVersion: earlier };
    const options = { metadata: {}, size: bytes.length, strict: true, signal, ...condition };
    try {
      await withStorageErrors('Writing to the key store', signal, () =>
        this.driver.write(key, new ByteReader(bytes), options),
      );
      return true;
    } catch (error) {
      if (isConflict(error)) return false;
      throw error;
    }
  }

  /** Throws unless the store enforces conditions. A store that has passed is not tried again. */
  async checkSafe(signal: AbortSignal | undefined): Promise<void> {
    while (!this.#isSafe) {
      const running = this.#probe?.isUnderWay ? this.#probe : undefined;
      const probe = running ?? new SharedCall((stop) => this.#runProbe(stop));
      this.#probe = probe;
      if (!running || (await probe.ends(signal))) await probe.result(signal);
    }
  }

  async #readOnce(key: string, signal: AbortSignal | undefined): Promise<Stored | undefined> {
    const length = MAX_RECORD_SIZE + 1;
    const found = await unlessMissing(this.driver.read(key, { length, durable: true, signal }));
    if (!found) return undefined;
    const bytes = await readAll(found.body, signal);
    if (bytes.length === Math.min(found.object.size, length)) return { bytes, version: found.object.version };
    throw new AcsError('storage_failed', 'A read of the key store broke off. Try again.', { retryable: true });
  }

  async #runProbe(signal: AbortSignal): Promise<void> {
    await withStorageErrors('Testing the key store', signal, () => checkEnforcesConditions(this.#whole, signal));
    this.#isSafe = true;
  }
}
