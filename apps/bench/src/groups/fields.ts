import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { backfill, type Column, createFields, generateKeyset } from '@acs/fields';
import { type Contender, check, type Group, peakMemory, perSecond, time } from '../group.js';
import { acsCipher } from '../subjects.js';

const VALUE = 'ada.lovelace.1815@mail.example.a';

async function column(previous: 'plaintext'[] = []): Promise<Column<string>> {
  const cipher = acsCipher();
  const fields = createFields({ cipher, keyset: await generateKeyset(cipher) });
  await fields.load();
  return fields.column({ table: 'users', column: 'email', previous });
}

function roundTrips(make: () => Promise<(value: string) => string>): Contender {
  return {
    async measure({ shrink }) {
      const roundTrip = await make();
      function hundred(): void {
        for (let turn = 0; turn < 100; turn++) check(roundTrip(VALUE) === VALUE, 'another value came back');
      }
      return { 'round trips/s': 100 * (await perSecond(hundred, shrink)) };
    },
  };
}

export const fields: Group = {
  title: 'Round trips of a 32-byte column value',
  contenders: {
    ACS: roundTrips(async () => {
      const email = await column();
      return (value) => email.decrypt(email.encrypt(value));
    }),
    '@47ng/cloak': roundTrips(async () => {
      const cloak = await import('@47ng/cloak');
      const key = cloak.parseKeySync(cloak.generateKey());
      return (value) => cloak.decryptStringSync(cloak.encryptStringSync(value, key), key);
    }),
    'Bare AES-GCM': roundTrips(async () => {
      const key = randomBytes(32);
      return (value) => {
        const iv = randomBytes(12);
        const cipher = createCipheriv('aes-256-gcm', key, iv);
        const sealed = cipher.update(value);
        cipher.final();
        const decipher = createDecipheriv('aes-256-gcm', key, iv).setAuthTag(cipher.getAuthTag());
        return decipher.update(sealed).toString() + decipher.final();
      };
    }),
  },
};

function backfillOf(rows: number): Contender {
  return {
    async measure({ shrink, shared }) {
      const client = new (await import('pg')).Client(shared.url);
      const count = Math.ceil(rows / shrink);
      await client.connect();
      await client.query(`drop table if exists users; create table users (id integer primary key, email text);
        insert into users select n, n || '@example.com' from generate_series(1, ${count}) n; analyze users`);
      const query = async (sql: string, params: unknown[]): Promise<Record<string, unknown>[]> =>
        (await client.query(sql, params)).rows;
      const email = await column(['plaintext']);
      const seconds = await time(() => backfill({ query, table: 'users', primaryKey: 'id', fields: { email } }));
      const [left] = await query("select count(*)::integer as count from users where email not like 'acs1.%'", []);
      const [last] = await query('select email from users where id = $1', [count]);
      check(left?.count === 0 && email.decrypt(last?.email) === `${count}@example.com`, 'rows were missed');
      await client.end();
      return { 'ms for 1,000 rows': (seconds * 1e6) / count, 'peak MiB': peakMemory() };
    },
  };
}

export const backfilling: Group = {
  title: 'A backfill from plaintext, on PostgreSQL',
  needs: 'pg_createcluster',
  async prepare() {
    const { url, close } = await (await import('@acs/testkit/postgres')).startPostgres();
    return { shared: { url }, close };
  },
  contenders: { '30,000 rows': backfillOf(30_000), '300,000 rows': backfillOf(300_000) },
};
