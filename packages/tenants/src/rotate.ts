// Moves tenants' records to other master keys. Only the key store is touched.

import { AcsError, type KeyProvider } from '@acs/crypto';
import { cipherSettings, readAll, readSpan, rotateHeader } from '@acs/crypto/internal';
import { concat, sameBytes } from '@acs/format/bytes';
import type { RotateReport, RotateResult } from '@acs/rotation';
import { changeAll, type Visit } from '@acs/rotation/internal';
import { conflict } from '@acs/storage/driver';
import { nameAt } from './describe.js';
import type { Settings } from './settings.js';
import type { KeyStore } from './store/key-store.js';
import { checkName, isRecordKey, objectKeyOf } from './store/names.js';
import { damaged, MAX_RECORD_SIZE, recordHeader } from './store/record.js';
import type { TenantRotateOptions } from './types.js';

/** Rotates every record, or those in `only`. A marker, and whatever else is not a record, is skipped. */
export async function rotate(settings: Settings, store: KeyStore, options: TenantRotateOptions): Promise<RotateReport> {
  const { only, concurrency, dryRun, dropOtherKeys, force, allowUnverified } = options;
  if (typeof only === 'string') throw new AcsError('invalid_argument', 'only must be a list of names.');
  /** The tenants of the objects in progress. */
  const names = new Map<string, string>();
  const refreshed = new WeakSet<KeyProvider>();

  async function* objectKeys(tenants: NonNullable<typeof only>): AsyncGenerator<string> {
    for await (const tenant of tenants) {
      const key = await objectKeyOf(checkName(tenant));
      names.set(key, tenant);
      yield key;
    }
  }

  const visit: Visit<RotateResult> = async ({ key, object, source }, signal) => {
    const bytes = await readAll(
      readSpan(source, { offset: 0, length: Math.min(source.size, MAX_RECORD_SIZE) }, signal),
    );
    const header = recordHeader(bytes);
    if (!header && !isRecordKey(key)) return { key, status: 'skipped', reason: 'reserved' };
    const tenant = await nameAt(key, bytes);
    if (tenant === undefined || bytes.length < source.size) throw damaged();
    names.set(key, tenant);
    if (!header) return { key, status: 'skipped', reason: 'reserved' };

    const cipher = await settings.cipherFor(tenant, signal);
    const { keys, previousKeys } = cipherSettings.of(cipher);
    for (const master of [...keys, ...previousKeys].filter((one) => !refreshed.has(one))) {
      refreshed.add(master);
      master.refresh?.();
    }
    const rotated = await rotateHeader(cipher, header, { dropOtherKeys, force, allowUnverified, signal });
    if (sameBytes(rotated, bytes.subarray(0, header.length))) return { key, status: 'current' };
    if (dryRun) return { key, status: 'validated' };
    if (await store.write(key, concat([rotated, bytes.subarray(header.length)]), object.version, signal))
      return { key, status: 'rotated' };
    throw conflict(key, {});
  };

  function onResult(result: RotateResult): unknown {
    const tenant = names.get(result.key);
    names.delete(result.key);
    return options.onResult?.(tenant === undefined ? result : { tenant, ...result });
  }

  if (!dryRun) await store.checkSafe(options.signal);
  const walk = { only: only && objectKeys(only), concurrency, onResult, signal: options.signal };
  return changeAll(store.files, 'rotated', walk, visit);
}
