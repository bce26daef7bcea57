/**
 * Encrypted fields for Prisma, as a client extension.
 *
 * @module
 */

import { quote } from '@acs/format/errors';
import { invalid } from './checks.js';
import type { Column, ColumnType } from './column/types.js';
import { type ColumnKeys, openKeys } from './orm/column-keys.js';
import type { NamedColumnOptions } from './orm/named-columns.js';
import { type Client, encryptions, extend } from './orm/prisma/extension.js';
import { encryptedIn, modelsOf } from './orm/prisma/model.js';
import type { PrismaSchema } from './orm/prisma/schema.js';

export type { PrismaSchema };

/**
 * Extends a new Prisma client, so that it encrypts and decrypts the fields that are marked `@encrypted`, and refuses any
 * query that would send plaintext or work on ciphertext. The keys are loaded at the first query. Use only the client that
 * this returns, and add other extensions to that. Like any extended client it has no `$on`, so add listeners first.
 *
 * @param schema - From the file that the `acs-prisma` generator writes.
 * @param options - For some columns, by the name in their comment: options that a comment cannot hold, such as a function.
 * @example
 * ```ts
 * const prisma = withEncryption(new PrismaClient({ adapter }), schema, { keys: envKey(), keysetFile: 'acs.keyset' });
 * ```
 */
export function withEncryption<PrismaClient extends { $extends: unknown }>(
  client: PrismaClient,
  schema: PrismaSchema,
  keys: ColumnKeys,
  options?: Readonly<Record<string, Omit<NamedColumnOptions, 'type'> & { type?: ColumnType }>>,
): PrismaClient {
  if (typeof client?.$extends !== 'function') throw invalid('withEncryption needs a PrismaClient.');
  // Only a new client has `$on`. An earlier extension would keep a way to the database that is not encrypted.
  if (typeof Reflect.get(client, '$on') !== 'function')
    throw invalid('Give withEncryption a new PrismaClient, and add other extensions to the one that it returns.');
  const { fields, load } = openKeys(keys);
  const models = modelsOf(schema, (column) => fields.column(column), options);
  return extend(
    { base: client as unknown as Client, models, load },
    { before: [], after: [] },
  ) as unknown as PrismaClient;
}

/** Loads a client's keys, and returns the encrypted column behind one of its fields, such as for a backfill or raw SQL. */
export async function columnOf(client: object, model: string, field: string): Promise<Column> {
  const encryption = encryptions.get(client);
  if (!encryption) throw invalid('columnOf needs the client that withEncryption returned.');
  const found = encryption.models.get(model);
  const column = found && encryptedIn(found, field)?.column;
  if (!column) throw invalid(`${quote(`${model}.${field}`)} is not an encrypted field.`);
  await encryption.load();
  return column;
}
