// One process of the rotation test: an application server, or the backfill.

import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { createCipher } from '@acs/crypto';
import { backfill, createFields } from '@acs/fields';
import { rawKey } from '@acs/provider-env';
import pg from 'pg';

const { url, file, master, rows, half, after, killAt } = JSON.parse(process.argv[2]);
const cipher = createCipher({ keys: rawKey(Uint8Array.from(master)) });
const fields = createFields({ cipher, keyset: () => readFile(file, 'utf8'), refreshEvery: half ? 700 : 50 });
const email = fields.column({ table: 'users', column: 'email', deterministic: true });
const client = new pg.Client(url);
await Promise.all([fields.load(), client.connect()]);
const query = async (sql, params) => (await client.query(sql, params)).rows;
const send = (message) => new Promise((resolve) => process.send(message, resolve));

/** Writes its own half of the rows, and reads and searches all. A failed check ends the process. */
async function serve() {
  const versions = new Map();
  let [running, near, seed] = [true, 0, half + 1];
  process.on('message', (message) => {
    if (message === 'stop') running = false;
    else near = message;
  });
  for (let turn = 0; running; turn++) {
    seed = (seed * 48_271) % 2_147_483_647;
    // Every other row is in the batch that the backfill is at.
    const id = (turn % 2 ? seed : near + (seed % 500)) % rows;
    const [row] = await query('select email, version from users where id = $1', [id]);
    const value = email.decrypt(row.email);
    if (value !== `${id}.${row.version}@example.com`) throw new Error(`A write to row ${id} was lost.`);
    const sql = 'select array(select id from users where email = any($1)) as ids, version from users where id = $2';
    const [found] = await query(sql, [email.lookup(value), id]);
    if (found.version === row.version && `${found.ids}` !== `${id}`) throw new Error(`A lookup missed row ${id}.`);
    if (id % 2 === half) {
      const version = (versions.get(id) ?? 0) + 1;
      const stored = email.encrypt(`${id}.${version}@example.com`);
      await query('update users set email = $1, version = $2 where id = $3', [stored, version, id]);
      versions.set(id, version);
    }
    if (turn % 20 === 0) await send({ revision: fields.revision, turn });
    await sleep(1);
  }
  await send({ versions: [...versions] });
}

/** After `killAt` rows, it dies as soon as it has written more, before it can report them. */
function fill() {
  let reported;
  async function mortalQuery(sql, params) {
    const result = await query(sql, params);
    if (reported && /\bupdate\b/i.test(sql)) await reported.then(() => process.kill(process.pid, 'SIGKILL'));
    return result;
  }
  function onProgress(progress) {
    const sent = send(progress);
    if (progress.scanned === killAt) reported = sent;
    return sent;
  }
  return backfill({ query: mortalQuery, table: 'users', primaryKey: 'id', fields: { email }, after, onProgress });
}

await (half === undefined ? fill() : serve());
await client.end();
process.disconnect();
