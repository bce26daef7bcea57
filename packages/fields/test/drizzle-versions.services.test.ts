// The other tests have Drizzle 0.45. Here the ORM suite runs again with version 1, and declarations compile with both.

import { spawnSync } from 'node:child_process';
import { realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot, temporaryFolder } from '@acs/testkit/node';
import { expect, test } from 'vitest';

const runtimes = join(repositoryRoot, 'packages/testkit/runtimes/node_modules');
const run = (program, args, env = {}) =>
  spawnSync(program, args, { cwd: repositoryRoot, env: { PATH: process.env.PATH, ...env }, encoding: 'utf8' });

test.each([
  ['the ORM suite passes', ['--mode', 'services', 'fields/test/orm.services']],
  ['named columns work', ['fields/test/named-columns']],
])('%s with Drizzle 1', (_name, files) => {
  const args = ['run', ...files, '-t', 'Drizzle'];
  const { status, stdout, stderr } = run(join(runtimes, '.bin/node'), ['node_modules/vitest/vitest.mjs', ...args], {
    NO_COLOR: '1',
    NODE_OPTIONS: `--import=${new URL('use-drizzle-1.js', import.meta.url)}`,
    ACS_DRIZZLE: '1',
  });
  expect(status, stdout + stderr).toBe(0);
  expect(stdout).toMatch(/Tests +\d+ passed/);
});

const DECLARATIONS = `
import type { Column } from '@acs/fields';
import { ciphertext, encrypted } from '@acs/fields/drizzle';
import * as mysql from 'drizzle-orm/mysql-core';
import * as pg from 'drizzle-orm/pg-core';
import * as sqlite from 'drizzle-orm/sqlite-core';

declare const born: Column<Date>;
type Row = { born: Date; text: string };
const a = pg.pgTable('a', { born: pg.customType(encrypted(born))().notNull(), text: pg.customType(ciphertext(born))().notNull() });
const b = mysql.mysqlTable('b', { born: mysql.customType(encrypted(born))().notNull(), text: mysql.customType(ciphertext(born))().notNull() });
const c = sqlite.sqliteTable('c', { born: sqlite.customType(encrypted(born))().notNull(), text: sqlite.customType(ciphertext(born))().notNull() });
export const rows: Row[] = [a.$inferSelect, b.$inferSelect, c.$inferSelect];
const kept: pg.CustomTypeParams<{ data: Date }> = encrypted<Date>(born);
const declare = <Value>(column: Column<Value>) => pg.customType(encrypted(column))().notNull();
export const dates: Date[] = Object.values(pg.pgTable('d', { x: declare(born), y: pg.customType(kept)().notNull() }).$inferSelect);
const e = pg.pgTable('e', { born: pg.customType(encrypted('e.born', { type: 'date' }))().notNull(), text: pg.customType(encrypted('e.text'))().notNull() });
const f = mysql.mysqlTable('f', { born: mysql.customType(encrypted('f.born', { type: 'date' }))().notNull(), text: mysql.customType(encrypted('f.text', { deterministic: true }, 'varchar(200)'))().notNull() });
const g = sqlite.sqliteTable('g', { born: sqlite.customType(encrypted('g.born', { type: 'date' }))().notNull(), text: sqlite.customType(encrypted('g.text'))().notNull() });
export const named: Row[] = [e.$inferSelect, f.$inferSelect, g.$inferSelect];
export type Earlier = ReturnType<typeof encrypted<Date>>;
encrypted('h.text', { deterministic: true, normalize: (text) => text.trim() });
// @ts-expect-error There is no such type.
encrypted('h.text', { type: 'varchar' });
// @ts-expect-error A string is no number.
export const wrongText: number = e.$inferSelect.text;
// @ts-expect-error A date is no number.
export const wrong: number = b.$inferSelect.born;
`;

test.each(['drizzle-orm', 'drizzle-orm-1'])('a column can be declared in each dialect of %s', (name) => {
  const folder = temporaryFolder();
  const drizzle = realpathSync(join(runtimes, name));
  const dist = join(repositoryRoot, 'packages/fields/dist');
  const paths = {
    'drizzle-orm': [join(drizzle, 'index.d.ts')],
    'drizzle-orm/*': [join(drizzle, '*/index.d.ts')],
    '@acs/fields': [join(dist, 'index.d.ts')],
    '@acs/fields/drizzle': [join(dist, 'drizzle.d.ts')],
  };
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'preserve',
    target: 'es2023',
    paths,
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  writeFileSync(join(folder, 'schema.ts'), DECLARATIONS);
  const { status, stdout } = run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', folder]);
  expect([status, stdout]).toEqual([0, '']);
});
