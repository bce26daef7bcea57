// Runs generated queries on a plain and an encrypted copy of the same tables. Each must give the same answer or be refused
// before anything is sent, and no plaintext may reach the encrypted copy.

import { isDeepStrictEqual } from 'node:util';
import { addKey, inspectValue, promoteKey } from '@acs/fields';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Dice } from '../../../testkit/src/fuzz.js';
import { cipher, setUp } from '../set-up.js';
import { openDrizzle } from './drizzle.js';
import { Grammar } from './grammar.js';
import { createTable, literal, mapValues, rowsOf, SECRET, TABLES, toPlain } from './tables.js';
import { openTypeorm } from './typeorm.js';

const FIRST_SEED = Number(process.env.ACS_FUZZ_SEED ?? 1);
const LEAST_ANSWERED = 0.65;
const MOST_SKIPPED = 0.08;

const show = (value) => JSON.stringify(value)?.replace(/acs1\.[\w.-]+/g, 'acs1…');
const isRefusal = (error) => error?.name === 'AcsError' && typeof error.code === 'string';

async function openCopy(open, options) {
  const { dialect, prefix, columns } = options;
  const copy = { sent: [], rows: mapValues(TABLES, () => []) };
  const { raw, make, close } = await open({ ...options, log: (...query) => copy.sent.push(query) });
  for (const table of Object.keys(TABLES)) await raw(createTable(dialect, table, prefix + table, Boolean(columns)));
  return Object.assign(copy, {
    close,
    /** Adds rows, under the key of the moment, to those that `reset` writes. */
    keep(isWanted) {
      for (const [table, rows] of Object.entries(copy.rows)) {
        const store = (value, name) => (columns?.[table][name] ? columns[table][name].encrypt(value) : toPlain(value));
        for (const row of rowsOf(table).filter(isWanted)) rows.push(Object.values(mapValues(row, store)).map(literal));
      }
    },
    async reset() {
      for (const [table, rows] of Object.entries(copy.rows)) {
        await raw(`delete from ${prefix}${table}`);
        await raw(`insert into ${prefix}${table} values ${rows.map((row) => `(${row})`)}`);
      }
    },
    /** Every row, decrypted. Plaintext in an encrypted column fails to decrypt. */
    async contents() {
      const all = [];
      for (const table of Object.keys(TABLES)) {
        const read = (value, name) => (columns?.[table][name] ? columns[table][name].decrypt(value) : value);
        for (const row of await raw(`select * from ${prefix}${table} order by id`))
          all.push(JSON.stringify(mapValues(row, (value, name) => toPlain(read(value, name)))));
      }
      return all;
    },
    build(seed, isEarly) {
      const grammar = new Grammar(new Dice(seed), dialect, isEarly);
      try {
        return { grammar, ...make(grammar) };
      } catch (error) {
        return { grammar, run: () => Promise.reject(error) };
      }
    },
    async run(query) {
      copy.sent = [];
      const outcome = await query.run().then(
        (rows) => ({ rows }),
        (error) => ({ error }),
      );
      const sent = copy.sent.splice(0).filter(([text]) => !/^(START|BEGIN|COMMIT|ROLLBACK)/.test(text));
      return { ...outcome, sent };
    },
  });
}

/** A raw result holds ciphertext, of whichever column, and its numbers may be text. */
function fromRaw(value, columns) {
  if (typeof value !== 'string' || !inspectValue(value)) return value === null ? null : String(toPlain(value));
  for (const column of Object.values(columns).flatMap(Object.values).filter(Boolean)) {
    try {
      return String(toPlain(column.decrypt(value)));
    } catch (error) {
      if (!isRefusal(error)) throw error;
    }
  }
  return value;
}

function answerOf({ isRaw, isOrdered }, rows, columns) {
  const texts = rows.map((row) => JSON.stringify(isRaw ? mapValues(row, (value) => fromRaw(value, columns)) : row));
  return isOrdered ? texts : texts.sort();
}

function differ(what, wanted, got) {
  if (isDeepStrictEqual(wanted, got)) return;
  const only = (one, other) => one.filter((row) => !other.includes(row)).slice(0, 2);
  throw new Error(
    `${what}: ${wanted.length} rows with ${only(wanted, got)}, but ${got.length} with ${only(got, wanted)}`,
  );
}

/** Says how one query went, or throws what was wrong with it. */
async function compare({ plain, sealed, columns }, [plainQuery, sealedQuery]) {
  const wanted = await plain.run(plainQuery);
  const { rows, error, sent } = wanted.error ? {} : await sealed.run(sealedQuery);
  try {
    if (wanted.error) return 'skipped';
    if (SECRET.test(show(sent))) throw new Error('Plaintext was sent');
    if (error) {
      if (!isRefusal(error)) throw new Error(`It failed: ${error.cause ?? error}`);
      if (sent.length > 0) throw new Error(`It was refused after it was sent: ${error.message}`);
      if (plainQuery.grammar.mustWork) throw new Error(`It must work, and was refused: ${error.message}`);
      return 'refused';
    }
    differ('The answers differ', answerOf(plainQuery, wanted.rows, columns), answerOf(plainQuery, rows, columns));
    if (plainQuery.writes) differ('The tables differ', await plain.contents(), await sealed.contents());
    return 'same';
  } catch (error) {
    throw new Error(`${error.message}\n  plain: ${show(wanted.sent)}\n  encrypted: ${show(sent)}`);
  } finally {
    if (plainQuery.writes) for (const copy of [plain, sealed]) await copy.reset();
  }
}

async function changeKey({ source, fields }) {
  const { keyset, id } = await addKey(cipher, source.text);
  source.text = await promoteKey(cipher, keyset, id);
  await fields.load();
}

async function runAll(open, options, count) {
  const keys = await setUp();
  const columns = mapValues(TABLES, (specs, table) =>
    mapValues(specs, ({ options }, column) => options && keys.fields.column({ table, column, ...options })),
  );
  const plain = await openCopy(open, { ...options, prefix: `${options.prefix}p_` });
  const sealed = await openCopy(open, { ...options, prefix: `${options.prefix}e_`, columns, fields: keys.fields });
  const copies = [plain, sealed];
  const build = (seed, isEarly) => copies.map((copy) => copy.build(seed, isEarly));
  const seeds = Array.from({ length: count }, (_, at) => FIRST_SEED + at);
  const counts = { same: 0, refused: 0, skipped: 0 };
  const faults = [];
  try {
    for (const copy of copies) copy.keep(({ id }) => id <= 4);
    const early = new Map(seeds.filter((seed) => seed % 5 === 0).map((seed) => [seed, build(seed, true)]));
    await changeKey(keys);
    for (const copy of copies) {
      copy.keep(({ id }) => id > 4);
      await copy.reset();
    }
    for (const seed of seeds) {
      try {
        counts[await compare({ plain, sealed, columns }, early.get(seed) ?? build(seed, false))]++;
      } catch (error) {
        faults.push(`Seed ${seed}: ${error.message}`);
      }
    }
  } finally {
    for (const copy of copies) await copy.close();
  }
  return { counts, faults };
}

/** Runs `count` queries through each ORM. `ACS_FUZZ_SEED` sets the first one's seed. SQLite needs no `start`. */
export function differentialSuite(dialect, count, start?, orms = { Drizzle: openDrizzle, TypeORM: openTypeorm }) {
  describe(dialect, () => {
    let server: { url: string; close(): Promise<void> } | undefined;
    beforeAll(async () => {
      server = await start?.();
    });
    afterAll(() => server?.close());

    test.for(Object.entries(orms))(
      '%s answers as on plain tables, or refuses, and sends no plaintext',
      async ([orm, open], { annotate }) => {
        const { counts, faults } = await runAll(
          open,
          { dialect, url: server?.url, prefix: orm[0].toLowerCase() },
          count,
        );
        await annotate(`${count} queries: ${JSON.stringify(counts)}`);
        const shortest = faults.sort((one, other) => one.length - other.length).slice(0, 10);
        if (faults.length > 0) expect.fail(`${faults.length} of ${count} queries went wrong.\n${shortest.join('\n')}`);
        expect(counts.same / count).toBeGreaterThan(LEAST_ANSWERED);
        expect(counts.refused).toBeGreaterThan(0);
        expect(counts.skipped / count).toBeLessThan(MOST_SKIPPED);
      },
    );
  });
}
