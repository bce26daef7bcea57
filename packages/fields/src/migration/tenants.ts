// Runs a migration's work on a row under the keys of that row's tenant.

import { AcsError } from '@acs/crypto';
import type { Tenancy, Visit } from '../keyset/tenancy.js';
import { Field, type Row } from '../record/field.js';
import { catchRowError, type Target, tryOnRow } from './rewrite.js';

/** Runs `work` on a row. A missing tenant is created only if `willStore` says that the result is to be stored. */
export type RowRunner = <T>(row: Row, work: () => Promise<T>, willStore?: (result: T) => boolean) => Promise<T>;

/** The fields of some targets, and of their sources, that need a tenant's keys. */
export function tenantFieldsOf(targets: Target[]): Field[] {
  const fields = targets.flatMap(({ field, source }) => (source instanceof Field ? [field, source] : [field]));
  return fields.filter(({ core }) => core.tenancy);
}

/** Returns the runner for the rows of these targets. */
export function rowRunner(targets: Target[], signal: AbortSignal | undefined): RowRunner {
  // One field of each `createFields` finds the tenant. The others check that they agree.
  const fields = [...new Map(tenantFieldsOf(targets).map((field) => [field.core.tenancy as Tenancy, field]))];
  if (fields.length === 0) return (_row, work) => work();

  return async <T>(row: Row, work: () => Promise<T>, willStore?: (result: T) => boolean): Promise<T> => {
    let usedThrowaway = false;
    async function begin(tenancy: Tenancy, name: string, create: boolean): Promise<Visit> {
      if (create) return tenancy.begin(name, { create, signal });
      const visit = await tenancy.beginTrial(name, signal);
      usedThrowaway ||= visit.isThrowaway === true;
      return visit;
    }
    async function within([first, ...rest]: typeof fields, create: boolean): Promise<T> {
      if (!first) return work();
      const [tenancy, field] = first;
      const name = tryOnRow(row, (record) => field.core.withColumnName(() => field.tenantOf(record)));
      const visit = name instanceof AcsError ? name : await catchRowError(begin(tenancy, name, create));
      return tenancy.run(visit instanceof AcsError ? failing(name, visit) : visit, () => within(rest, create));
    }
    const result = await within(fields, false);
    return usedThrowaway && willStore?.(result) ? within(fields, true) : result;
  };
}

/** Fails only what needs the keys, so that a row of nulls does not fail for its erased tenant. */
function failing(name: string | AcsError, error: AcsError): Visit {
  const keyset = (): never => {
    throw error;
  };
  return { name: typeof name === 'string' ? name : '', keyset, release: () => undefined };
}
