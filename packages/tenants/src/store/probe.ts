// A store that ignores conditions would let two servers each store their own key for one tenant, or let a rotation undo an
// erasure. Some such stores answer every write with success, so they are tried on a scratch object first.

import { AcsError } from '@acs/crypto';
import { ByteReader, randomBytes, randomId, sleep } from '@acs/crypto/internal';
import { type Condition, cleanUp, SCRATCH_PREFIX, type StorageDriver } from '@acs/storage/driver';

/** Writers that race. One after another, they would pass a driver that only looks before it writes. */
const RACERS = 3;
const MAX_ATTEMPTS = 3;
/** R2 and GCS take one write a second to each object key. */
const RETRY_AFTER = 1100;

/** Throws `unsupported` unless just one of several writes wins each condition. */
export async function checkEnforcesConditions(driver: StorageDriver, signal: AbortSignal): Promise<void> {
  if (!driver.capabilities.conditionalWrite) throw unsafeStore();
  const key = `${SCRATCH_PREFIX}probe-${randomId()}`;

  /** Returns the new version, or `undefined` if the write was refused. */
  async function write(condition: Condition): Promise<string | undefined> {
    for (let attempt = 1; ; attempt++) {
      const options = { metadata: {}, size: 16, strict: true, signal, ...condition };
      try {
        return (await driver.write(key, new ByteReader(randomBytes(16)), options)).version;
      } catch (error) {
        if (!(error instanceof AcsError)) throw error;
        if (error.code === 'conflict') return undefined;
        if (error.code === 'unsupported') throw unsafeStore(error);
        if (!error.retryable || attempt === MAX_ATTEMPTS) throw error;
        await sleep(RETRY_AFTER, signal);
      }
    }
  }

  async function race(condition: Condition): Promise<string> {
    const writes = Array.from({ length: RACERS }, () => write(condition));
    await Promise.allSettled(writes);
    const [winner, ...others] = (await Promise.all(writes)).filter((version) => version !== undefined);
    if (others.length > 0) throw unsafeStore();
    if (winner !== undefined) return winner;
    throw new AcsError('storage_failed', 'The key store refused every write of a test. Try again.', {
      retryable: true,
    });
  }

  try {
    await race({ ifVersion: await race({ ifAbsent: true }) });
  } finally {
    await cleanUp((call) => driver.delete(key, call), { signal });
  }
}

function unsafeStore(cause?: AcsError): AcsError {
  return new AcsError(
    'unsupported',
    'The key store does not enforce conditional writes, so it could lose a key or bring back an erased one. Choose another store for the keys.',
    { cause },
  );
}
