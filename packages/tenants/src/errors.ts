import { AcsError } from '@acs/crypto';
import { quote } from '@acs/format/errors';

/** The error for a file, a value or a change of a tenant that has been erased. Its code is `no_matching_key`. */
export class TenantErased extends AcsError {
  override readonly tenantState = 'erased';
  /** The tenant's name. */
  readonly tenant: string;

  constructor(tenant: string) {
    super('no_matching_key', `The tenant ${quote(tenant)} has been erased, and its keys no longer exist.`);
    this.tenant = tenant;
  }

  /** Also recognises the errors of another copy of the library. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof AcsError && value.tenantState === 'erased';
  }
}

/** The error for a file or a value of a tenant that is disabled. */
export function tenantDisabled(tenant: string): AcsError {
  const error = new AcsError(
    'key_provider_failed',
    `The tenant ${quote(tenant)} is disabled. Enable it to use its keys.`,
  );
  return Object.assign(error, { tenantState: 'disabled' });
}

/** The error for a write under a tenant that has no record, where none may be made. */
export function notCreated(tenant: string): AcsError {
  return new AcsError('no_matching_key', `The key store has no tenant ${quote(tenant)}.`, {
    fix: { option: 'autoCreate', advice: 'Check the name and the key store, or create the tenant.' },
  });
}

/** The error for a record that was there before. */
export function recordLost(tenant: string): AcsError {
  return new AcsError(
    'key_provider_failed',
    `The record of the tenant ${quote(tenant)} has gone from the key store. Restore it: a new one would not open its files.`,
  );
}
