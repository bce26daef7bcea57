// How many texts a value is looked for under depends on the keys, so a prepared statement cannot keep one SQL for good.
// Each time that it runs, it is built again if the keys have changed, or if it has a placeholder to encrypt.

import { toHex, utf8 } from '@acs/format/bytes';
import { sha256 } from '@noble/hashes/sha2.js';
import type { Query, Values } from './types.js';

/** How to keep a statement up to date. */
export interface Source {
  isStale(): boolean;
  rebuild(values: Values): { query: Query; isStale(): boolean };
}

type Method = (...given: unknown[]) => unknown;
type Methods = Record<string, Method | undefined>;

/** By the query that Drizzle was given. */
export const sources: WeakMap<object, Source> = new WeakMap();

const PREPARING = ['prepareQuery', 'prepareOneTimeQuery'];
/** These take the values of the placeholders. */
const RUNNING = ['execute', 'run', 'all', 'get', 'values', 'iterator', 'bind'];
const watched = new WeakSet<object>();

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
      const source = sources.get(query as object);
      if (source && !watched.has(prepared))
        refresh(prepared, source, (fresh) => prepare(fresh, ...renamed(rest, fresh, session)) as Methods);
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

function refresh(first: Methods, source: Source, prepare: (query: Query) => Methods): void {
  watched.add(first);
  const own = Object.fromEntries(RUNNING.map((name) => [name, first[name]]));
  let current = { prepared: first, isStale: source.isStale };

  function preparedFor(values: Values): Methods {
    if (!current.isStale()) return current.prepared;
    const { query, isStale } = source.rebuild(values);
    const prepared = prepare(query);
    // Drizzle sets some properties of a statement after it has prepared it.
    for (const [name, value] of Object.entries(first)) if (!RUNNING.includes(name)) prepared[name] ??= value;
    current = { prepared, isStale };
    return prepared;
  }

  for (const name of RUNNING.filter((name) => own[name])) {
    first[name] = (values, ...rest) => {
      const prepared = preparedFor((values ?? {}) as Values);
      return (prepared === first ? own[name] : prepared[name])?.call(prepared, values, ...rest);
    };
  }
}

/** PostgreSQL knows a statement by its name, which therefore cannot go with another SQL. It is the third argument. */
function renamed(rest: unknown[], { sql }: Query, session: object): unknown[] {
  const isSqlite = 'run' in session;
  const isNamed = typeof rest[1] === 'string' && !isSqlite;
  return isNamed ? rest.with(1, `acs_${toHex(sha256(utf8(sql)).subarray(0, 16))}`) : rest;
}
