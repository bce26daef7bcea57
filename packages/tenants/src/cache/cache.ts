// Decides when a tenant's record is fetched and unwrapped. That a tenant is missing is never cached: another server may
// create it at any moment, and a flood of unknown names must not push real tenants out.

import { ignore, newKeyset } from '@acs/crypto/internal';
import { sameBytes } from '@acs/format/bytes';
import { recordLost } from '../errors.js';
import type { Settings } from '../settings.js';
import type { KeyStore } from '../store/key-store.js';
import { objectKeyOf } from '../store/names.js';
import { openRecord, sealRecord, type TenantRecord } from '../store/record.js';
import { Entries, type Entry } from './entries.js';
import { Failures } from './failures.js';
import { SharedCall } from './shared-call.js';
import { startStopwatch } from './stopwatch.js';

/** A tenant that is used after this part of `ttl` is loaded again in the background. */
const REFRESH_AT = 0.8;

/** A fetch of one tenant's record. Only the latest for each tenant may change the cache. */
interface Load {
  call: SharedCall<TenantRecord | undefined>;
  creates: boolean;
  epoch: number;
  /** Set if this server has changed the record since the load began. */
  isOvertaken?: boolean;
}

/** Tenants' records, each unwrapped once for all the calls that need it. */
export class TenantCache {
  readonly entries: Entries;
  readonly #settings: Settings;
  readonly #store: KeyStore;
  readonly #failures: Failures;
  readonly #loads = new Map<string, Load>();
  #epoch = 0;

  constructor(settings: Settings, store: KeyStore) {
    this.entries = new Entries(settings.ttl, settings.max);
    this.#settings = settings;
    this.#store = store;
    this.#failures = new Failures(settings.max);
  }

  /** A tenant's entry, if it is in memory. One that will soon expire is refreshed. */
  peek(tenant: string): Entry | undefined {
    const entry = this.entries.get(tenant);
    if (entry && this.#isDue(entry) && !this.#loads.get(tenant)?.call.isUnderWay) this.#start(tenant, false);
    return entry;
  }

  /** A tenant's record, if it is in memory and need not be looked at again. */
  cached(tenant: string): TenantRecord | undefined {
    const entry = this.peek(tenant);
    return entry?.epoch === this.#epoch ? entry.record : undefined;
  }

  /** Fetches a tenant's record, or shares a fetch that is under way. With `create`, a missing tenant is made. */
  async load(tenant: string, create: boolean, signal: AbortSignal | undefined): Promise<TenantRecord | undefined> {
    signal?.throwIfAborted();
    const running = this.#running(tenant);
    if (running && (await running.call.ends(signal))) {
      const record = await running.call.result(signal);
      if (record || !create) return record;
    }
    const next = this.#running(tenant);
    if (next && (next.creates || !create)) return this.load(tenant, create, signal);
    return this.#start(tenant, create).result(signal);
  }

  /** Like `load`, but sees every change that was made before this call. An unchanged record is not unwrapped again. */
  async reload(tenant: string, signal: AbortSignal | undefined): Promise<TenantRecord | undefined> {
    await this.#running(tenant)?.call.ends(signal);
    return this.load(tenant, false, signal);
  }

  /** Has every record looked at again before its next use. */
  refresh(): void {
    this.#epoch++;
  }

  /** Call it after a write to a tenant's record, even one that failed. From then on, nothing older is used. */
  async changed(tenant: string): Promise<void> {
    const load = this.#loads.get(tenant);
    if (load) load.isOvertaken = true;
    this.#loads.delete(tenant);
    this.#failures.forget(tenant);
    const stale = this.entries.get(tenant);
    // Those who hold the keys cannot wait, so theirs are replaced without a gap.
    if (this.entries.isHeld(tenant)) await this.#start(tenant, false).result(undefined).catch(ignore);
    if (this.entries.get(tenant) === stale) this.entries.drop(tenant);
  }

  #isDue({ age }: Entry): boolean {
    return age() >= REFRESH_AT * this.#settings.ttl;
  }

  /** The load to wait for, if there is one whose result would be recent enough for a call that begins now. */
  #running(tenant: string): Load | undefined {
    const load = this.#loads.get(tenant);
    return load?.call.isUnderWay && load.call.age() < this.#settings.ttl && load.epoch === this.#epoch
      ? load
      : undefined;
  }

  #start(tenant: string, creates: boolean): Load['call'] {
    const epoch = this.#epoch;
    const isLatest = (): boolean => this.#loads.get(tenant)?.call === call;
    const call: Load['call'] = new SharedCall(async (signal) => {
      try {
        const entry = await this.#failures.limit(tenant, () => this.#fetch(tenant, creates, epoch, signal));
        if (load.isOvertaken) return await this.load(tenant, creates, signal);
        if (isLatest() && entry) this.entries.set(tenant, entry);
        if (isLatest() && !entry) this.entries.drop(tenant);
        return entry?.record;
      } finally {
        if (isLatest()) this.#loads.delete(tenant);
      }
    });
    const load: Load = { call, creates, epoch };
    this.#loads.set(tenant, load);
    return call;
  }

  async #fetch(tenant: string, create: boolean, epoch: number, signal: AbortSignal): Promise<Entry | undefined> {
    const age = startStopwatch();
    const key = await objectKeyOf(tenant);
    let stored = await this.#store.read(key, signal);
    let made: Awaited<ReturnType<typeof sealRecord>> | undefined;
    if (!stored && create) {
      if (this.entries.hasSeen(tenant)) throw recordLost(tenant);
      await this.#store.checkSafe(signal);
      made = await sealRecord(this.#settings, tenant, { ...newKeyset(), state: 'active' }, signal);
      await this.#store.write(key, made.bytes, undefined, signal);
      // Whoever won, the only key to use is the one that the store gives back.
      stored = await this.#store.read(key, signal);
      if (!stored) throw recordLost(tenant);
    }
    if (!stored) return undefined;

    const { bytes, version } = stored;
    const known = this.entries.get(tenant);
    if (known?.version === version && !this.#isDue(known)) return { ...known, epoch };
    const record =
      made && sameBytes(made.bytes, bytes) ? made.record : await openRecord(this.#settings, tenant, bytes, signal);
    return { record, version, age, epoch };
  }
}
