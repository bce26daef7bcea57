import { AcsError, type Cipher, type KeyProvider } from '@acs/crypto';
import { abortable, cipherSettings, type HiddenState, hiddenState, ignore, tenantAccess } from '@acs/crypto/internal';
import { asAcsError, checkInteger } from '@acs/format/errors';
import { attempt } from '@acs/format/internal';
import { invalid } from './checks.js';
import { createColumn, type Shared } from './column/column.js';
import type { Column, ColumnOptions, ColumnType, ValueOf } from './column/types.js';
import { createWriteOnlyColumn, type WriteOnlyColumn, type WriteOnlyOptions } from './column/write-only.js';
import { Keyring } from './keyset/keyring.js';
import { openKeyset } from './keyset/keyset.js';
import { selectPrimitives } from './keyset/primitives.js';
import { Tenancy } from './keyset/tenancy.js';

/** Options of `createFields`. */
export interface FieldsOptions {
  /** Holds the master keys that open the keyset. A function is called at the first `load`, so a schema needs no key. */
  cipher: Cipher | (() => Cipher | Promise<Cipher>);
  /** The keyset's text, or a function that fetches the newest. */
  keyset: string | ((call: { signal?: AbortSignal }) => string | Promise<string>);
  /** After the first `load`, loads again every so many milliseconds. The timer keeps no process alive. */
  refreshEvery?: number;
  /** Called when a later load fails. The last good keyset stays in use. */
  onError?: (error: AcsError) => unknown;
  /** Shows ciphertext instead of values and refuses writes, as for a production console. It needs no `load`. */
  protected?: boolean;
  /** `node` where `node:crypto` exists, and `noble` elsewhere. Their output is the same. */
  engine?: 'node' | 'noble';
  /** What `createTenants` returned, for columns with `tenant: true`. */
  tenants?: { key(): KeyProvider };
}

/** Options of `createFields` where every column is a tenant column, so that there is no keyset to load. */
export interface TenantFieldsOptions extends Pick<FieldsOptions, 'protected' | 'engine'> {
  tenants: { key(): KeyProvider };
}

/** Encrypted columns under one keyset. */
export interface Fields {
  /** Unwraps the keyset. Call it at start-up, and again to pick up a change. A lower revision is refused. */
  load(options?: { signal?: AbortSignal }): Promise<void>;
  /** The revision of the keyset in use, or `undefined` before the first `load`. */
  readonly revision: number | undefined;
  /** Declares a column. That needs no `load`, so a schema file needs no `await`. */
  column<Type extends ColumnType = 'string'>(options: ColumnOptions<Type>): Column<ValueOf<Type>>;
  /** Declares a column that this server can write and not read. */
  writeOnlyColumn<Type extends ColumnType = 'string'>(options: WriteOnlyOptions<Type>): WriteOnlyColumn<ValueOf<Type>>;
  /**
   * Runs `work` with tenant columns under this tenant's keys, until it settles. It cannot tell whether `work` will write,
   * so under `autoCreate` it creates a missing tenant, unless `create` is `false`. It does not filter rows.
   */
  forTenant<Result>(
    tenant: string,
    work: () => Result | PromiseLike<Result>,
    options?: { create?: boolean; signal?: AbortSignal },
  ): Promise<Result>;
  /** The names of all encrypted columns and properties, for a logger to redact. */
  redactions(): string[];
  /** Stops `refreshEvery`. */
  close(): void;
}

/** How the ORM adapters reach what the columns of one `createFields` share. */
export const sharedState: HiddenState<Shared> = hiddenState('createFields');

/**
 * Encrypts database values under keys that the master keys wrap.
 *
 * @example
 * ```ts
 * const fields = createFields({ cipher, keyset });
 * const email = fields.column({ table: 'users', column: 'email', deterministic: true });
 * await fields.load();
 * const stored = email.encrypt('ada@example.com');
 * ```
 */
export function createFields(options: TenantFieldsOptions): Fields;
export function createFields(options: FieldsOptions): Fields;
export function createFields(given: FieldsOptions | TenantFieldsOptions): Fields {
  const options = given as FieldsOptions;
  const hasKeyset = !options?.tenants || 'cipher' in options || 'keyset' in options;
  if (hasKeyset && typeof options?.cipher !== 'function') cipherSettings.of(options?.cipher);
  let { cipher } = options;
  const { keyset, refreshEvery, onError, tenants } = options;
  if (refreshEvery !== undefined) checkInteger(refreshEvery, 'refreshEvery', 1, 2 ** 31 - 1);
  const primitives = selectPrimitives(options.engine);
  let loaded: { text: string; keyring: Keyring } | undefined;
  let timer: ReturnType<typeof setInterval> | undefined;
  let closed = false;
  let writtenWith: string[] = [];

  const shared: Shared = {
    isProtected: Boolean(options.protected),
    names: new Set(),
    tenancy: tenants && new Tenancy(tenantAccess.of(tenants), primitives),
    keys() {
      if (loaded) return loaded.keyring;
      if (!hasKeyset) throw invalid('It is not a tenant column, so it needs a cipher and a keyset in createFields.');
      throw invalid('The keyset has not been loaded. Await fields.load() at start-up.');
    },
  };

  async function fetchKeyset(signal: AbortSignal | undefined): Promise<void> {
    if (typeof cipher === 'function') {
      const made = await abortable(Promise.resolve(cipher()), signal);
      cipherSettings.of(made);
      cipher = made;
    }
    const text = typeof keyset === 'function' ? await abortable(Promise.resolve(keyset({ signal })), signal) : keyset;
    if (loaded && text === loaded.text) return;
    const keyring = new Keyring(await openKeyset(cipher, text, { signal }), primitives);
    if (loaded) checkSuccessor(loaded.keyring, keyring, writtenWith);
    // Forget keys that this server has seen retired: they have no rows left, so a later revision may destroy them.
    writtenWith = [...new Set([...writtenWith, keyring.primary])].filter((id) => keyring.searchedIds.includes(id));
    loaded = { text, keyring };
  }

  async function load({ signal }: { signal?: AbortSignal } = {}): Promise<void> {
    if (!hasKeyset) return;
    try {
      await fetchKeyset(signal);
    } catch (cause) {
      const error = asAcsError(cause, 'storage_failed', 'Loading the keyset');
      // Neither a throw nor a rejection of `onError` may replace the error.
      if (loaded) Promise.resolve(attempt(() => onError?.(error))).catch(ignore);
      signal?.throwIfAborted();
      throw error;
    }
    if (refreshEvery === undefined || timer || closed) return;
    // The timeout keeps loads that hang from piling up.
    const timeout = Math.max(refreshEvery, 30_000);
    timer = setInterval(() => load({ signal: AbortSignal.timeout(timeout) }).catch(ignore), refreshEvery);
    timer.unref?.();
  }

  return sharedState.attach<Fields>(shared, {
    load,
    get revision() {
      return loaded?.keyring.revision;
    },
    column: (column) => createColumn({ ...column } as ColumnOptions<ColumnType>, shared) as never,
    writeOnlyColumn: (column) => createWriteOnlyColumn({ ...column }, shared) as never,
    async forTenant(tenant, work, { create = true, signal } = {}) {
      const { tenancy, isProtected } = shared;
      if (!tenancy) throw invalid('forTenant needs tenants in createFields.');
      if (typeof work !== 'function') throw invalid("forTenant takes a tenant's name and a function to run.");
      return tenancy.run(await tenancy.begin(tenant, { create: create === true && !isProtected, signal }), work);
    },
    redactions: () => [...shared.names].sort(),
    close() {
      closed = true;
      clearInterval(timer);
    },
  });
}

/** Accepts only a later state of the same keyset, since values written under the keys in use must stay readable. */
function checkSuccessor(current: Keyring, next: Keyring, writtenWith: string[]): void {
  const conflict = (problem: string): AcsError =>
    new AcsError('conflict', `Revision ${next.revision} of the keyset ${problem}. It was not loaded.`);
  if (next.revision < current.revision) throw conflict(`is older than the ${current.revision} in use`);
  if (!next.sharesKeyWith(current)) throw conflict('has none of the keys in use, so it is another keyset');
  const lost = writtenWith.find((id) => !next.has(id));
  if (lost) throw conflict(`lacks the key ${lost}, which this server has written with and has not seen retired`);
  if (next.revision === current.revision && next.searchedIds.join() !== current.searchedIds.join())
    throw conflict('differs from the one in use: it was changed in two places');
}
