// The tables that each query runs on twice: once plain, and once encrypted.

const EMAILS = ['secret-ada', 'secret-bob', "secret-o'hara", 'secret-Ada'];
const NOTES = ['secret-one', 'secret-two', 'secret-ada'];
const DATES = ['1815-12-10', '1815-12-11', '1815-01-01'].map((day) => new Date(day));
const OPEN = ['open-a', 'open-b', 'open-c'];
const IDS = [1, 2, 3, 4, 5, 6, 7, 8];

/** Matches each value that is meant for an encrypted column, and no other. */
export const SECRET = /secret-|770000\d|1815-/i;

const plain = (values) => ({ values });
const searchable = (values, type = 'string') => ({ values, options: { type, deterministic: true } });
const random = (values, type = 'string') => ({ values, options: { type } });

/** For each column, the values that queries give it, and the options of one that is encrypted. */
export const TABLES = {
  users: {
    id: plain(IDS),
    name: plain(OPEN),
    email: searchable(EMAILS),
    backup: searchable(EMAILS),
    pin: searchable([7700001, 7700002, 7700003], 'number'),
    born: searchable(DATES, 'date'),
    note: random(NOTES),
    score: random([7700004, 7700005, 7700006], 'number'),
    prefs: random([{ list: ['secret-x'] }, { word: 'secret-y' }], 'json'),
  },
  // Its names are those of `users`, with the plain and the encrypted changed round.
  posts: { id: plain(IDS), owner: plain(IDS), email: plain(OPEN), note: plain(OPEN), name: searchable(EMAILS) },
  accounts: {
    id: plain(IDS),
    name: plain(OPEN),
    email: { ...searchable(IDS.map((id) => `secret-${id}`)), unique: true },
    note: random(NOTES),
  },
};

export const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

export const kindOf = ({ options }) => (options ? (options.deterministic ? 'searchable' : 'random') : 'plain');
export const isNumber = ({ values }) => typeof values[0] === 'number';

/** The plain copy keeps dates and JSON as text, so that every database treats them alike. */
export function toPlain(value) {
  if (value instanceof Date) return value.toISOString();
  return value?.constructor === Object ? JSON.stringify(value) : value;
}

export function fromPlain({ options }, stored) {
  if (stored === null || stored === undefined) return stored;
  if (options?.type === 'date') return new Date(stored);
  return options?.type === 'json' ? JSON.parse(stored) : stored;
}

/** Equal values fall in both halves of a table, and each column but the key has nulls. */
export function rowsOf(table) {
  return IDS.map((id) => {
    const row = Object.entries(TABLES[table]).map(([name, { values, unique }], at) => {
      if (name === 'id') return [name, id];
      if ((id + at) % 7 === 0) return [name, null];
      // A plain column that holds an encrypted one's value makes a join of the two find something.
      if (table === 'posts' && name === 'email' && id === 2) return [name, EMAILS[0]];
      return [name, values[unique ? id - 1 : (id * (name === 'backup' ? 3 : 1) + 1) % values.length]];
    });
    return Object.fromEntries(row);
  });
}

export function createTable(dialect, table, name, isEncrypted) {
  const text = dialect === 'mysql' ? 'varchar(255) collate utf8mb4_bin' : 'text';
  const columns = Object.entries(TABLES[table]).map(([column, spec]) => {
    const type = isNumber(spec) && !(isEncrypted && spec.options) ? 'integer' : text;
    return `${column} ${type}${column === 'id' ? ' primary key' : ''}${spec.unique ? ' unique' : ''}`;
  });
  return `create table ${name} (${columns})`;
}

export const literal = (value) => (typeof value === 'string' ? `'${value.replaceAll("'", "''")}'` : String(value));
