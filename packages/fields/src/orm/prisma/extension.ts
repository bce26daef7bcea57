// The client extension. Prisma runs query extensions in the order in which they were added. Ours must be the last of them,
// so that none adds plaintext after it, and beneath every other kind, so that none reaches the database around it.

import { quote } from '@acs/format/errors';
import { acrossCopies } from '../../across-copies.js';
import { unsupported } from '../../checks.js';
import type { Row } from '../../record/field.js';
import { rewriteFilter } from './filters.js';
import type { Model } from './model.js';
import { rewriteQuery, WITHOUT_ROWS } from './query.js';
import { decryptResult } from './results.js';
import type { FindStored, Lookup } from './unique.js';

/** The part of a Prisma client that is used here. */
export interface Client {
  $extends(extension: Extension): Client;
  $transaction(work: unknown, options?: unknown): unknown;
}

type Extension = Row | ((client: Client) => Client);

/** An encrypting client's models and keys. */
export interface Encryption {
  base: Client;
  models: Map<string, Model>;
  load(): Promise<void>;
}

/** The extensions that the application has added since, on either side of ours. */
interface Layers {
  before: Row[];
  after: Row[];
}

interface Operation {
  model: string;
  operation: string;
  args: unknown;
  query(args: unknown): Promise<unknown>;
}

/** What each encrypting client was made with. */
export const encryptions: WeakMap<object, Encryption> = acrossCopies('prisma.clients', new WeakMap());

/** Extends a client. One that is made for a transaction is told that transaction's client, to look rows up in it. */
export function extend(encryption: Encryption, layers: Layers, transaction?: { client?: Client }): Client {
  const { base } = encryption;
  const add = (client: Client, extension: Row): Client => base.$extends.call(client, extension);

  const findStored: FindStored = (...what) => lookUp(transaction?.client ?? extended, ...what);

  const ours = {
    name: 'acs',
    query: { $allModels: { $allOperations: (call: Operation) => run(encryption, call, findStored) } },
    client: {
      $extends(extension: Extension): Client {
        if (typeof extension === 'function') return extension(extended);
        const { query, ...rest } = extension;
        const before = query ? [...layers.before, { name: extension.name, query }] : layers.before;
        return extend(encryption, { before, after: [...layers.after, rest] });
      },
      $transaction(this: Client, work: unknown, options?: unknown): unknown {
        if (typeof work !== 'function' || transaction) return base.$transaction.call(this, work, options);
        // An extension is not told which transaction a query is in, so each transaction gets an extension of its own.
        const opened: { client?: Client } = {};
        function start(client: Client): unknown {
          opened.client = client;
          return (work as (client: Client) => unknown)(client);
        }
        return base.$transaction.call(extend(encryption, layers, opened), start, options);
      },
    },
  };
  const extended = [...layers.before, ours, ...layers.after].reduce(add, base);
  encryptions.set(extended, encryption);
  return extended;
}

/**
 * A lookup passes through the application's query extensions, since one may set up row-level security. But a filter that
 * one adds, as for soft deletion, would hide a row that the real query will meet. So our extension, which comes last, finds
 * the function `acsLookup` among the arguments, and lets that send the query as it was meant.
 */
async function lookUp(client: Client, model: Model, values: Row, fields: string[]): Promise<Row | null> {
  const select = Object.fromEntries(fields.map((name) => [name, true]));
  let row: Row | null | undefined;
  async function acsLookup(query: Operation['query']): Promise<null> {
    row = (await query({ where: rewriteFilter(model, values), select })) as Row | null;
    return null;
  }
  const delegate = Reflect.get(client, model.name.charAt(0).toLowerCase() + model.name.slice(1));
  await delegate.findFirst({ where: values, select, acsLookup });
  if (row !== undefined) return row;
  throw unsupported(
    `During a key change, a row of ${model.name} must be looked up, and another extension kept that from running.`,
  );
}

async function run({ models, load }: Encryption, call: Operation, findStored: FindStored): Promise<unknown> {
  const { acsLookup } = Object(call.args);
  if (typeof acsLookup === 'function') return acsLookup(call.query);
  const model = models.get(call.model);
  if (!model) throw unsupported(`The schema has no model ${quote(call.model)}. If it is new, run "prisma generate".`);
  await load();
  const lookups: Lookup[] = [];
  const args = rewriteQuery(model, call.operation, call.args, lookups);
  for (const lookup of lookups) await lookup(findStored);
  const result = await call.query(args);
  return WITHOUT_ROWS.includes(call.operation) ? result : decryptResult(model, args, result);
}
