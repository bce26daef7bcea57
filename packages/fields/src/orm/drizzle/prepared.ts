// The number of texts that a search lists depends on the keyset, so a prepared statement cannot keep one SQL for ever. Each
// time it runs, it is built again if the keyset has changed, or if it has a placeholder to encrypt.

import { toHex, utf8 } from '@acs/format/bytes';
import { sha256 } from '@noble/hashes/sha2.js';
import { acrossCopies } from '../../across-copies.js';
import type { Built } from './build.js';
import type { Query, Values } from './types.js';

/** How to keep a statement up to date. */
interface Rebuilder {
  isStale(): boolean;
  rebuild(values: Values): Built;
}

type Method = (...given: unknown[]) => unknown;
type Methods = Record<string, Method | undefined>;

/** The rebuilder of each guarded query, by the object that was returned to Drizzle. */
export const rebuilders: WeakMap<object, Rebuilder> = acrossCopies('drizzle.rebuilders', new WeakMap());

const PREPARING = ['prepareQuery', 'prepareOneTimeQuery'];
/** These take the values of the placeholders. */
const RUNNING = ['execute', 'run', 'all', 'get', 'values', 'iterator', 'bind'];
const watched = acrossCopies('drizzle.watched', new WeakSet<object>());

/** Keeps the statements that a session and its transactions prepare up to date. */
export function watchSession(given: object | undefined): void {
  if (!given || watched.has(given)) return;
  watched.add(given);
  const session = given as Methods;
  for (const name of PREPARING) {
    const prepare = session[name]?.bind(session);
    if (!prepare) continue;
    session[name] = (query, ...rest) => {
      const prepared = prepare(query, ...rest) as Methods;
      const rebuilder = rebuilders.get(query as object);
      const prepareAgain = (fresh: Query) => prepare(fresh, ...withNewName(rest, fresh, session)) as Methods;
      if (rebuilder && !watched.has(prepared)) rebuildWhenStale(prepared, rebuilder, prepareAgain);
      return prepared;
    };
  }
  const { transaction } = session;
  if (!transaction) return;
  // A transaction on a pool has a session of its own.
  session.transaction = (work, ...rest) => {
    const watching = (tx: { session?: object }): unknown => {
      watchSession(tx.session);
      return (work as Method)(tx);
    };
    return transaction.call(session, watching, ...rest);
  };
}

function rebuildWhenStale(first: Methods, rebuilder: Rebuilder, prepare: (query: Query) => Methods): void {
  watched.add(first);
  const originals = Object.fromEntries(RUNNING.map((name) => [name, first[name]]));
  let current = { prepared: first, isStale: rebuilder.isStale };

  function preparedFor(values: Values): Methods {
    if (!current.isStale()) return current.prepared;
    const { query, isStale } = rebuilder.rebuild(values);
    const prepared = prepare(query);
    // Drizzle sets some properties of a statement after it has prepared it.
    for (const [name, value] of Object.entries(first)) if (!RUNNING.includes(name)) prepared[name] ??= value;
    current = { prepared, isStale };
    return prepared;
  }

  for (const name of RUNNING.filter((name) => originals[name])) {
    first[name] = (values, ...rest) => {
      const prepared = preparedFor((values ?? {}) as Values);
      return (prepared === first ? originals[name] : prepared[name])?.call(prepared, values, ...rest);
    };
  }
}

/** PostgreSQL ties a statement's name to its SQL, so new SQL gets a new name. `rest[1]` is the name, if there is one. */
function withNewName(rest: unknown[], { sql }: Query, session: object): unknown[] {
  const isSqlite = 'run' in session;
  const isNamed = typeof rest[1] === 'string' && !isSqlite;
  return isNamed ? rest.with(1, `acs_${toHex(sha256(utf8(sql)).subarray(0, 16))}`) : rest;
}
