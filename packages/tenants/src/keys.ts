// Gives a tenant's keys to files, columns and audits.

import { AcsError } from '@acs/crypto';
import { ignore, type KeyChain, type TenantAccess, type TenantLease } from '@acs/crypto/internal';
import { quote } from '@acs/format/errors';
import type { TenantKeyName } from '@acs/format/internal';
import { TenantCache } from './cache/cache.js';
import { notCreated, TenantErased, tenantDisabled } from './errors.js';
import type { Settings } from './settings.js';
import type { KeyStore } from './store/key-store.js';
import { checkName, isName, objectKeyOf } from './store/names.js';
import { type LiveRecord, recordHeader, type TenantRecord } from './store/record.js';

/** A lease that would begin after this part of `ttl` waits for fresh keys, since it could not wait later. */
const LEASE_UNTIL = 0.9;
/** How often in each `ttl` a lease looks whether its keys need refreshing. */
const CHECKS = 20;
/** How often a lease loads keys that a change or their age has made useless by the time they arrive. */
const MAX_ATTEMPTS = 3;

/** Returns the record of a tenant whose keys may be used, and throws for any other. */
export function checkActive(tenant: string, record: TenantRecord): LiveRecord {
  if (record.state === 'erased') throw new TenantErased(tenant);
  if (record.state === 'disabled') throw tenantDisabled(tenant);
  return record;
}

/** The keys of a key store's tenants. */
export class TenantKeys implements TenantAccess {
  readonly cache: TenantCache;
  readonly autoCreate: boolean;
  readonly #ttl: number;
  readonly #store: KeyStore;

  constructor(settings: Settings, store: KeyStore) {
    this.cache = new TenantCache(settings, store);
    this.autoCreate = settings.autoCreate;
    this.#ttl = settings.ttl;
    this.#store = store;
  }

  /** The record to write under. `call.signal` is slow to make, so it is read only if there is a wait. */
  async forWriting(tenant: string, call: { signal?: AbortSignal }): Promise<LiveRecord> {
    const record = this.cache.cached(tenant) ?? (await this.#load(tenant, this.autoCreate, call.signal));
    if (!record) throw notCreated(tenant);
    return checkActive(tenant, record);
  }

  /** The record that holds a key, or the marker of its tenant. It never creates a tenant. */
  async find({ tenant, id }: TenantKeyName, call: { signal?: AbortSignal }): Promise<TenantRecord | undefined> {
    const answers = (record: TenantRecord | undefined): boolean => record?.state === 'erased' || !!record?.keys.has(id);
    if (!isName(tenant)) return undefined;
    const known = this.cache.cached(tenant) ?? (await this.cache.load(tenant, false, call.signal));
    if (answers(known)) return known;
    // Another server may have just made the tenant or the key.
    const latest = await this.cache.reload(tenant, call.signal);
    return answers(latest) ? latest : undefined;
  }

  async lease(tenant: string, call: { create: boolean; signal?: AbortSignal }): Promise<TenantLease | undefined> {
    const letGo = this.cache.entries.hold(checkName(tenant));
    const keyset: TenantLease['keyset'] = () => {
      const entry = this.cache.peek(tenant);
      if (entry) return checkActive(tenant, entry.record).content;
      const message = `The keys of the tenant ${quote(tenant)} have expired, and could not be loaded again in time.`;
      throw new AcsError('key_provider_failed', message, { retryable: true });
    };
    try {
      if (!(await this.#prepare(tenant, call.create && this.autoCreate, call.signal))) {
        letGo();
        return undefined;
      }
      keyset();
    } catch (error) {
      letGo();
      throw error;
    }
    const keepFresh = (): unknown => this.cache.peek(tenant) ?? this.cache.load(tenant, false, undefined).catch(ignore);
    const timer = setInterval(keepFresh, this.#ttl / CHECKS);
    timer.unref?.();
    return {
      keyset,
      release() {
        clearInterval(timer);
        letGo();
      },
    };
  }

  async chainOf(tenant: string, id: string, signal: AbortSignal): Promise<KeyChain> {
    try {
      const record = await this.find({ tenant, id }, { signal });
      return { slots: record && record.state !== 'erased' ? record.slots : [], isCertain: record !== undefined };
    } catch {
      signal.throwIfAborted();
      // A record that does not open still shows its master keys.
      const stored = await this.#store.read(await objectKeyOf(tenant), signal);
      return { slots: (stored && recordHeader(stored.bytes)?.slots) ?? [], isCertain: false };
    }
  }

  /** A load that began before this call may have missed a tenant that was created just before it. */
  async #load(tenant: string, create: boolean, signal: AbortSignal | undefined): Promise<TenantRecord | undefined> {
    return (await this.cache.load(tenant, create, signal)) ?? this.cache.reload(tenant, signal);
  }

  /** Brings a tenant's keys into memory with time to spare, and returns whether the tenant exists. */
  async #prepare(tenant: string, create: boolean, signal: AbortSignal | undefined): Promise<boolean> {
    signal?.throwIfAborted();
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      if ((this.cache.peek(tenant)?.age() ?? Infinity) < LEASE_UNTIL * this.#ttl) break;
      try {
        if (!(await this.#load(tenant, create, signal))) return false;
      } catch (error) {
        // In an outage, keys that have not yet expired are better than none.
        if (signal?.aborted || !this.cache.entries.get(tenant)) throw error;
        break;
      }
    }
    return true;
  }
}
