import { Readable } from 'node:stream';
import { type RotateResult, rotate } from '@acs/rotation';
import type { Storage } from '@acs/storage';
import type { Tenants } from '@acs/tenants';
import { Router } from 'express';
import { logError } from './errors.js';
import type { Keys } from './keys.js';

const NOT_STARTED = { state: 'idle', total: 0, done: 0, rotated: 0, failed: 0 };

const countOf = (all: AsyncIterable<unknown>): Promise<number> =>
  Readable.from(all).reduce((count: number) => count + 1, 0);

/** `POST` moves every file and every tenant's key to the current master key, in the background, and `GET` reports the progress. */
export function rotationRoutes(files: Storage, tenants: Tenants, keys: Keys): Router {
  let progress = { ...NOT_STARTED };

  function onResult(result: RotateResult): void {
    progress.done++;
    if (result.status === 'rotated') progress.rotated++;
    if (result.status !== 'failed') return;
    progress.failed++;
    logError(`${JSON.stringify(result.key)} was not rotated: ${result.error.message}`);
  }

  async function run(): Promise<void> {
    progress = { ...NOT_STARTED, state: 'running' };
    try {
      progress.total = await countOf(files.list());
      await rotate(files, { onResult });
      const tenantCount = await countOf(tenants.list());
      progress.total += tenantCount;
      // A tenant's files are not touched: one record holds its key. With no tenants, their store is left unmade.
      if (tenantCount > 0) await tenants.rotate({ onResult });
      progress.state = 'finished';
    } catch (error) {
      logError(error);
      progress.state = 'stopped';
    }
  }

  return Router()
    .get('/rotation', (_request, response) => response.json(progress))
    .post('/rotation', (_request, response) => {
      if (progress.state === 'running') return response.status(409).json({ error: 'A rotation is already running.' });
      keys.renew?.();
      void run();
      return response.status(202).json(progress);
    });
}
