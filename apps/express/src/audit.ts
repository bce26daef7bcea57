import type { KeyProvider } from '@acs/crypto';
import { audit } from '@acs/rotation';
import type { Storage } from '@acs/storage';
import type { Tenants } from '@acs/tenants';
import { Router } from 'express';
import { logError } from './errors.js';
import { roleOf } from './keys.js';

/** What one master key protects. */
interface KeyUse {
  provider: string;
  keyId: string;
  role: Awaited<ReturnType<typeof roleOf>>;
  files: number;
  bytes: number;
  tenants: number;
}

interface Progress {
  state: 'idle' | 'running' | 'finished' | 'stopped';
  done: number;
  keys?: KeyUse[];
  plaintext?: number;
  /** Why the counts may be incomplete. */
  doubts?: string[];
}

/** `POST` reads every file's header in the background, and `GET` tells which master keys protect how many files and tenants. */
export function auditRoutes(files: Storage, tenants: Tenants, keys: KeyProvider[]): Router {
  let progress: Progress = { state: 'idle', done: 0 };

  async function count(own: Progress): Promise<void> {
    const report = await audit(files, { onResult: () => own.done++ });
    const uses = report.keys.map(({ provider, keyId, objects, bytes }) => ({
      provider,
      keyId,
      files: objects,
      bytes,
      tenants: 0,
    }));
    const doubts = [...report.doubts];
    for await (const tenant of tenants.list()) {
      if (tenant.state === 'unreadable')
        doubts.push(`The record of the tenant ${tenant.name ?? tenant.objectKey} could not be opened.`);
      for (const key of tenant.state === 'unreadable' ? [] : tenant.masterKeys) {
        const use = uses.find(({ provider, keyId }) => provider === key.provider && keyId === key.keyId);
        if (use) use.tenants++;
        else uses.push({ ...key, files: 0, bytes: 0, tenants: 1 });
      }
    }
    const withRoles = await Promise.all(uses.map(async (use) => ({ ...use, role: await roleOf(keys, use) })));
    Object.assign(own, { state: 'finished', keys: withRoles, plaintext: report.plaintext.objects, doubts });
  }

  return Router()
    .get('/audit', (_request, response) => response.json(progress))
    .post('/audit', (_request, response) => {
      if (progress.state === 'running') return response.status(409).json({ error: 'An audit is already running.' });
      const own: Progress = { state: 'running', done: 0 };
      progress = own;
      count(own).catch((error: unknown) => {
        logError(error);
        own.state = 'stopped';
      });
      return response.status(202).json(own);
    });
}
