// The tenant whose keys tenant columns use. It follows the calls and awaits that begin inside `forTenant`.

import type { AsyncLocalStorage } from 'node:async_hooks';
import { AcsError } from '@acs/crypto';
import { type Keyset, newKeyset, type TenantAccess, type TenantLease } from '@acs/crypto/internal';
import { quote } from '@acs/format/errors';
import { invalid, unsupported } from '../checks.js';
import { Keyring } from './keyring.js';
import type { Primitives } from './primitives.js';

/** A tenant, while some work runs for it. */
export interface Visit extends TenantLease {
  name: string;
}

/** Finds the keys of the current tenant. */
export class Tenancy {
  readonly #tenants: TenantAccess;
  readonly #primitives: Primitives;
  readonly #storage: AsyncLocalStorage<{ visit?: Visit }>;
  readonly #keyrings = new WeakMap<Keyset, Keyring>();

  constructor(tenants: TenantAccess, primitives: Primitives) {
    const hooks = globalThis.process?.getBuiltinModule?.('async_hooks');
    if (!hooks) throw unsupported('Tenant columns need AsyncLocalStorage. On Workers, turn on nodejs_compat.');
    this.#tenants = tenants;
    this.#primitives = primitives;
    this.#storage = new hooks.AsyncLocalStorage();
  }

  /** The current tenant's name. It throws outside `run`. */
  get name(): string {
    return this.#current().name;
  }

  /** The current tenant's keys. */
  keys(): Keyring {
    const { name, keyset } = this.#current();
    const current = keyset();
    const keyring = this.#keyrings.get(current) ?? new Keyring(current, this.#primitives, name);
    this.#keyrings.set(current, keyring);
    return keyring;
  }

  /** Loads a tenant's keys for `run`. */
  async begin(name: string, call: { create: boolean; signal?: AbortSignal }): Promise<Visit> {
    const lease = await this.#tenants.lease(name, call);
    if (lease) return { name, ...lease };
    throw new AcsError('no_matching_key', `The key store has no tenant ${quote(name)}. Check the name, or create it.`);
  }

  /** Like `begin`, but a tenant that a write would create gets throwaway keys. Nothing under those may be stored. */
  async beginTrial(name: string, signal: AbortSignal | undefined): Promise<Visit & { isThrowaway?: true }> {
    if (!this.#tenants.autoCreate) return this.begin(name, { create: false, signal });
    const lease = await this.#tenants.lease(name, { create: false, signal });
    if (lease) return { name, ...lease };
    const keyset = newKeyset();
    return { name, keyset: () => keyset, release: () => undefined, isThrowaway: true };
  }

  /** Runs `work` for a tenant, and then releases its keys. */
  async run<Result>(visit: Visit, work: () => Result | PromiseLike<Result>): Promise<Result> {
    const scope: { visit?: Visit } = { visit };
    try {
      // An ORM's query starts only when its `then` is called, so that must happen in here too.
      return await this.#storage.run(scope, () => {
        const result = work();
        return isThenable(result) ? new Promise<Result>((resolve, reject) => result.then(resolve, reject)) : result;
      });
    } finally {
      // A socket or a timer that was made in here keeps this context, and may later run code for another tenant.
      scope.visit = undefined;
      visit.release();
    }
  }

  #current(): Visit {
    const scope = this.#storage.getStore();
    if (scope?.visit) return scope.visit;
    throw invalid(
      scope
        ? 'It is a tenant column, and its forTenant has ended. Await this work inside it.'
        : 'It is a tenant column. Use it inside fields.forTenant().',
    );
  }
}

function isThenable<T>(value: T | PromiseLike<T>): value is PromiseLike<T> {
  return typeof Object(value).then === 'function';
}
