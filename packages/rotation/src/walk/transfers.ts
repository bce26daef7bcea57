import type { StorageDriver } from '@acs/storage';
import type { Visit } from './types.js';

/** An object up to this size takes little memory, and holds no connection for long. */
const MAX_SMALL_SIZE = 1024 * 1024;

/** Makes large objects wait their turn, if the driver limits how many may be in progress at once. */
export function withTransferLimit<Result>(driver: StorageDriver, visit: Visit<Result>): Visit<Result> {
  let free = driver.capabilities.maxTransfers || Infinity;
  const waiting: (() => void)[] = [];
  return async (file, signal) => {
    if (file.object.size <= MAX_SMALL_SIZE) return visit(file, signal);
    if (free > 0) free--;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      signal.throwIfAborted();
      return await visit(file, signal);
    } finally {
      const next = waiting.shift();
      if (next) next();
      else free++;
    }
  };
}
