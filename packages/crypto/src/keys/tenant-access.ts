// What columns and audits need from `@acs/tenants`, which they do not depend on.

import type { KeySlot } from '@acs/format';
import { type HiddenState, hiddenState } from '../hidden-state.js';
import type { Keyset } from './keyset.js';

/** A tenant's keys, kept at hand for code that cannot wait. Its owner must release it. */
export interface TenantLease {
  /** The tenant's keyset as of now. It throws once the tenant is erased or disabled, or its keys are too old. */
  keyset(): Keyset;
  release(): void;
}

/** The master keys that a tenant's key depends on. */
export interface KeyChain {
  slots: readonly KeySlot[];
  /** `false` if the tenant's record was not found, or could not be shown to hold the key. */
  isCertain: boolean;
}

/** The inside of `createTenants`. */
export interface TenantAccess {
  readonly autoCreate: boolean;
  /** Loads a tenant's keys. It resolves to `undefined` if there is no such tenant, and `create` is not set. */
  lease(tenant: string, call: { create: boolean; signal?: AbortSignal }): Promise<TenantLease | undefined>;
  /** Follows a tenant's key to its master keys. */
  chainOf(tenant: string, id: string, signal: AbortSignal): Promise<KeyChain>;
}

/** Finds that on what `createTenants` returns, and on each of its key providers. */
export const tenantAccess: HiddenState<TenantAccess> = hiddenState('createTenants');
