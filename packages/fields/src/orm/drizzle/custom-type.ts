// Each dialect's `customType` infers the type of a column's values only from that dialect's own interface.

import type { CustomTypeParams as ForMysql } from 'drizzle-orm/mysql-core';
import type { CustomTypeParams as ForPostgres } from 'drizzle-orm/pg-core';
import type { CustomTypeParams as ForSqlite } from 'drizzle-orm/sqlite-core';

/**
 * What `customType` takes, in the dialect that it is called in. In Drizzle 0.45 the three are alike, so their union will do.
 * In version 1 they differ in their codecs: TypeScript infers `Codec` from the call, through the branch that is never taken.
 */
export type CustomType<Value, Codec> = [Codec, 1] extends [unknown, 0]
  ? { codec?: Codec }
  : 'codec' extends keyof ForPostgres<{ data: Value }>
    ? 'mediumtext' extends Codec
      ? ForMysql<{ data: Value }>
      : 'blob:json' extends Codec
        ? ForSqlite<{ data: Value }>
        : ForPostgres<{ data: Value }>
    : ForPostgres<{ data: Value }> | ForMysql<{ data: Value }> | ForSqlite<{ data: Value }>;
