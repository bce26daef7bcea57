import { fork } from 'node:child_process';
import { once } from 'node:events';
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { addKey, backfill, census, promoteKey, retireKey, withUniqueValue } from '@acs/fields';
import { sampleBytes } from '@acs/testkit';
import { loopbackOnly, temporaryFolder } from '@acs/testkit/node';
import { startPostgres } from '@acs/testkit/postgres';
import pg from 'pg';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { cipher, setUp } from './set-up.js';

const server = await startPostgres();
const pool = new pg.Pool({ connectionString: server.url });
afterAll(() => pool.end().then(server.close));
const query = async (sql, params) => (await pool.query(sql, params)).rows;
const users = { query, table: 'users', primaryKey: 'id' };
const create = () =>
  pool.query(`drop table if exists users;
    create table users (id serial primary key, email text unique, version int default 0)`);

test('two servers use 100,000 rows while their key is replaced', async () => {
  const rows = 100_000;
  const keys = await setUp();
  const email = keys.email({ deterministic: true });
  const stored = Array.from({ length: rows }, (_, id) => email.encrypt(`${id}.0@example.com`));
  await create();
  await query('insert into users select n - 1, e from unnest($1::text[]) with ordinality u(e, n)', [stored]);
  const file = join(temporaryFolder(), 'keyset');
  writeFileSync(file, keys.source.text);

  function start(role) {
    const settings = JSON.stringify({ url: server.url, file, master: [...sampleBytes(32, 1)], rows, ...role });
    const child = fork(new URL('live-process.js', import.meta.url), [settings], { env: loopbackOnly, execArgv: [] });
    const state = { child, closed: once(child, 'close') };
    child.on('message', (message) => Object.assign(state, message));
    onTestFinished(() => void child.kill('SIGKILL'));
    return state;
  }
  const apps = [start({ half: 0 }), start({ half: 1 })];
  const everyApp = (check) => vi.waitFor(() => expect(apps.every(check)).toBe(true), 30_000);
  async function publish(text) {
    writeFileSync(`${file}.new`, text);
    renameSync(`${file}.new`, file);
    keys.source.text = text;
    await keys.fields.load();
    await everyApp(({ revision }) => revision === keys.fields.revision);
    const turns = apps.map(({ turn }) => turn);
    await everyApp(({ turn }, at) => turn > turns[at] + 200);
  }
  function startBackfill(after, killAt) {
    const worker = start({ after, killAt });
    worker.child.on('message', ({ cursor }) => {
      for (const { child } of apps) child.send(Number(cursor));
    });
    return worker;
  }

  await publish(keys.source.text);
  const { keyset, id } = await addKey(cipher, keys.source.text);
  await publish(keyset);
  await publish(await promoteKey(cipher, keyset, id));
  const killed = startBackfill(undefined, 40_000);
  expect(await killed.closed).toEqual([null, 'SIGKILL']);
  const resumed = startBackfill(killed.cursor);
  expect(await resumed.closed).toEqual([0, null]);
  expect([killed.scanned + resumed.scanned, killed.failed, resumed.failed]).toEqual([rows, 0, 0]);
  const counted = (await census({ ...users, fields: { email } })).fields.email;
  expect([counted.keys, counted.unreadable]).toEqual([{ [id]: rows }, 0]);
  await publish(await retireKey(cipher, keys.source.text, stored[0].slice(6, 14)));

  for (const { child } of apps) child.send('stop');
  for (const { closed } of apps) expect(await closed).toEqual([0, null]);
  const versions = new Map(apps.flatMap((app) => app.versions));
  expect(versions.size).toBeGreaterThan(500);
  const final = await query('select id, email from users');
  expect(final).toHaveLength(rows);
  expect(
    final.filter((row) => email.decrypt(row.email) !== `${row.id}.${versions.get(row.id) ?? 0}@example.com`),
  ).toEqual([]);
});

/** The column on a server that has the new key, and on one that already writes with it. */
async function midRotation() {
  const { keyset, id } = await addKey(cipher, (await setUp()).source.text);
  const servers = [await setUp({ keyset }), await setUp({ keyset: await promoteKey(cipher, keyset, id) })];
  await create();
  return servers.map(({ email }) => email({ deterministic: true }));
}

async function register(email, value) {
  const client = await pool.connect();
  const query = async (sql, params) => (await client.query(sql, params)).rows;
  try {
    await query('begin');
    const rows = await withUniqueValue({ query, table: 'users', field: email, value }, () =>
      query('insert into users (email) values ($1) on conflict do nothing returning id', [email.encrypt(value)]),
    );
    await query('commit');
    return rows.length === 1;
  } finally {
    client.release();
  }
}

test('a unique index alone admits one value under two keys, which the backfill reports', async () => {
  const columns = await midRotation();
  for (const email of columns) await query('insert into users (email) values ($1)', [email.encrypt('ada')]);
  const { failures } = await backfill({ ...users, fields: { email: columns[1] } });
  expect(failures).toMatchObject([{ key: ['1'], error: { code: 'conflict' } }]);
});

test('locking every lookup text keeps values unique under racing inserts and a backfill', async () => {
  const columns = await midRotation();
  const run = () => backfill({ ...users, fields: { email: columns[1] } });
  for (let n = 0; n < 100; n++) {
    const racers = [0, 1, 2, 3].map((racer) => register(columns[(n + racer) % 2], `${n}@example.com`));
    const late = racers[0].then(() => register(columns[n % 2], `${n}@example.com`));
    const [won, { failed }] = await Promise.all([Promise.all([...racers, late]), racers[0].then(run)]);
    expect([won.filter(Boolean).length, failed]).toEqual([1, 0]);
  }
  expect(await run()).toMatchObject({ scanned: 100, failed: 0 });
});

test('waits for a locked row without holding others, and then converts what its writer left', async () => {
  const [old, email] = await midRotation();
  for (const value of 'abc') await query('insert into users (email) values ($1)', [old.encrypt(value)]);
  const writer = await pool.connect();
  onTestFinished(() => writer.release());
  await writer.query('begin');
  await writer.query('update users set email = $1 where id = 2', [old.encrypt('late')]);
  const running = backfill({ ...users, fields: { email } });
  await vi.waitFor(async () => expect(await query('select from pg_locks where not granted')).toHaveLength(1), 30_000);
  await writer.query('select from users for update nowait; commit');
  expect(await running).toMatchObject({ updated: 3, failed: 0 });
  expect(await query('select email from users where id = 2')).toEqual([{ email: email.encrypt('late') }]);
});
