// Runs the guides to Rails's encrypted columns word for word, beside a real Rails application and on its database.

import { railsApp } from '@acs/testkit/rails';
import { expect, test } from 'vitest';
import { blockOf, runExample } from './guides.js';

const env = {
  PRIMARY_KEY: 'primary',
  DETERMINISTIC_KEY: 'deterministic',
  KEY_DERIVATION_SALT: 'salt',
  LOCKBOX_MASTER_KEY: 'ab'.repeat(32),
  SSN_KEY: 's'.repeat(32),
  OLD_KEY: '01'.repeat(32),
  NEW_KEY: '02'.repeat(32),
  KEY_OF_acme: 'one',
  KEY_OF_zeta: 'another',
};

/** An application whose table `users` has these text columns. */
function shop(columns, config = '') {
  const app = railsApp();
  app.write(
    'config/initializers/keys.rb',
    `Rails.application.config.active_record.encryption.merge!(primary_key: ENV["PRIMARY_KEY"].split(","),
      deterministic_key: ENV["DETERMINISTIC_KEY"], key_derivation_salt: ENV["KEY_DERIVATION_SALT"], ${config})`,
  );
  // One file holds the whole database, so that sql.js can open it.
  app.write(
    'config/database.yml',
    'development: { adapter: sqlite3, database: db/shop.sqlite3, pragmas: { journal_mode: delete } }',
  );
  const create = `ActiveRecord::Base.connection.create_table(:users, if_not_exists: true) { |t| ${columns} }`;
  return {
    model: (source) => app.write('app/models/user.rb', source),
    declare: (line) => app.write('app/models/user.rb', `class User < ActiveRecord::Base\n${line}\nend`),
    write: app.write,
    rails: (script, more) => app.run(`${create}\n${script}`, { env: { ...env, ...more } }),
    /** Runs an example and then `script`, and gives the lines that they print. */
    node: (page, words, script = '') =>
      runExample(`rails/${page}.md`, words, {
        cwd: app.root,
        env,
        after: `import { backfill, census } from '@acs/fields';
          import { activeRecord, attrEncrypted, lockbox } from '@acs/fields-rails';
          import { query } from './database.js';
          import { fields } from './fields.js';
          const table = (fields) => ({ query, table: 'users', primaryKey: 'id', fields });
          const print = (value) => console.log(JSON.stringify(value));
          const rows = () => query('select * from users order by id');
          const find = (column, value) =>
            rows().filter((row) => column.lookup(value).includes(row[column.column])).map(({ id }) => id);
          const theirKeys = { keyDerivationSalt: 'salt', hashDigest: 'SHA256' };
          ${script}`,
      })
        .split('\n')
        .filter(Boolean)
        .map((line) => JSON.parse(line)),
  };
}

const activeRecord = (app, script) => app.node('active-record', 'deterministicKey: process.env', script);

test('Active Record: both applications find the rows of the other, and the table is then converted', () => {
  const app = shop('t.text :email, index: { unique: true }');
  app.declare('encrypts :email, deterministic: true');
  app.rails('User.create!(email: "ada@example.com").id');
  const printed = activeRecord(
    app,
    `query('insert into users (email) values (?)', [example.email.encrypt('zoé@example.com')]);
    print(find(example.email, 'ada@example.com'));
    print(await example.findUsers('ada@example.com'));`,
  );
  expect(printed).toEqual([[1], [{ id: 1, email: 'ada@example.com' }]]);
  expect(app.rails('User.where(email: "zoé@example.com").pluck(:id, :email)')).toEqual([[2, 'zoé@example.com']]);
  expect(app.rails('User.create!(email: "zoé@example.com") rescue $!.class.name')).toBe(
    'ActiveRecord::RecordNotUnique',
  );
  expect(
    activeRecord(
      app,
      `const declare = (previous) => fields.column({ table: 'users', column: 'email', deterministic: true, previous });
      print((await backfill(table({ email: declare([example.theirs]) }))).updated);
      print(rows().map((row) => declare([]).decrypt(row.email)));`,
    ),
  ).toEqual([2, ['ada@example.com', 'zoé@example.com']]);
});

test("Active Record: 'downcase' finds what Rails lowered after the switch, and 'lowercase' does not", () => {
  const app = shop('t.text :email');
  app.declare('encrypts :email, deterministic: true, downcase: true');
  app.rails('User.create!(email: "ΟΔΟΣ").id');
  const printed = activeRecord(
    app,
    `const theirs = activeRecord({ ...theirKeys, deterministic: true, deterministicKey: 'deterministic', downcase: true });
    const declare = (normalize, previous) =>
      fields.column({ table: 'users', column: 'email', deterministic: true, normalize, previous });
    await backfill(table({ email: declare('downcase', [theirs]) }));
    print([find(declare('downcase'), 'ΟΔΟΣ'), find(declare('lowercase'), 'ΟΔΟΣ')]);`,
  );
  expect(printed).toEqual([[[1], []]]);
});

test.each([
  ['true', 'example.email'],
  ['{ fixed: false }', "fields.column({ table: 'users', column: 'email', writeAs: newest })"],
])('Active Record: with earlier schemes and deterministic: %s, each finds the rows of the other', (how, column) => {
  const app = shop('t.text :email');
  app.model(
    blockOf('rails/active-record.md', 'ruby', 'previous:').replace('deterministic: true', `deterministic: ${how}`),
  );
  app.rails('User.create!(email: "ada@example.com").id');
  const printed = app.node(
    'active-record',
    'scheme(',
    `const newest = activeRecord({ ...theirKeys, deterministic: true, key: process.env.NEW_KEY });
    query('insert into users (email) values (?)', [${column}.encrypt('ada@example.com')]);
    print(find(example.email, 'ada@example.com'));`,
  );
  expect(printed).toEqual([[1, 2]]);
  expect(app.rails('User.where(email: "ada@example.com").ids')).toEqual([1, 2]);
});

test('Active Record: a custom key provider reads and writes on both sides', () => {
  const app = shop('t.text :note');
  app.write('app/models/current.rb', 'class Current < ActiveSupport::CurrentAttributes\nattribute :tenant\nend');
  app.write('app/models/tenant_keys.rb', blockOf('rails/active-record.md', 'ruby', 'TenantKeys'));
  app.declare('encrypts :note, key_provider: TenantKeys.new');
  app.rails('Current.tenant = "acme"; User.create!(note: "long " * 40).id');
  const printed = app.node(
    'active-record',
    'keyProvider',
    `query('insert into users (note) values (?)', [example.note.encrypt('ours', { record: { tenant: 'zeta' } })]);
    print(rows().map((row) => example.note.decrypt(row.note)));`,
  );
  expect(printed).toEqual([['long '.repeat(40), 'ours']]);
  expect(app.rails('User.pluck(:note)')).toEqual(printed[0]);
});

test('Active Record: after a backfill, Rails needs no old key and no support for plaintext', () => {
  const app = shop('t.text :note; t.text :email; t.text :original_email', 'support_unencrypted_data: ENV.key?("LAX")');
  app.declare('encrypts :note\nencrypts :email, deterministic: true, ignore_case: true');
  app.rails(
    `User.create!(note: "sealed", email: "Ada@example.com")
    User.connection.execute("insert into users (note, email) values ('plain', 'Zoe@example.com')")`,
    { LAX: '1' },
  );
  const printed = activeRecord(
    app,
    `const options = { ...theirKeys, primaryKeys: ['primary', 'next'], supportUnencryptedData: true };
    const column = (column, more) => fields.column({ table: 'users', column, writeAs: activeRecord({ ...options, ...more }) });
    const users = table({
      note: column('note'),
      email: {
        column: column('email', { deterministic: true, deterministicKey: 'deterministic', ignoreCase: true }),
        parts: { original: 'original_email' },
      },
    });
    const outdated = async () => Object.values((await census(users)).fields).map((field) => field.outdated);
    print([await outdated(), (await backfill(users)).updated, await outdated()]);`,
  );
  expect(printed).toEqual([[[2, 2], 2, [0, 0]]]);
  expect(
    app.rails('User.where(email: %w[ada@example.com ZOE@example.com]).map { |user| [user.note, user.email] }', {
      PRIMARY_KEY: 'next',
    }),
  ).toEqual([
    ['sealed', 'Ada@example.com'],
    ['plain', 'Zoe@example.com'],
  ]);
});

test("Active Record: a schema's default, Action Text, and a message that is longer than Rails checks", () => {
  const app = shop('t.string :email, default: "none", limit: 255');
  app.declare('encrypts :email\nhas_rich_text :body, encrypted: true\nhas_rich_text :bio');
  const theirs = app.rails(
    `ActiveRecord::Migration.verbose = false
    [ActiveStorage, ActionText].each { |part| load Dir[part::Engine.root.join("db/migrate/*.rb")].first }
    [CreateActiveStorageTables, CreateActionTextTables].each { |migration| migration.migrate(:up) }
    User.connection.execute("insert into users (id) values (1)")
    user = User.create!(email: "e" * 135, body: "<b>secret</b>", bio: "open")
    [User.find(1).email, user.ciphertext_for(:email).size - 135 * 4 / 3, User.new(email: "e" * 255).valid?]`,
  );
  expect(theirs).toEqual(['none', 70, true]);
  const printed = activeRecord(
    app,
    `const codec = activeRecord({ ...theirKeys, primaryKeys: 'primary', default: 'none' });
    const [body, bio] = query('select body from action_text_rich_texts order by name desc').map((row) => row.body);
    print([codec.decrypt(rows()[0].email), codec.decrypt(body), bio]);`,
  );
  expect(printed).toEqual([['none', '<b>secret</b>', 'open']]);
});

test('Lockbox: both applications read the rows of the other, and the table is then converted', () => {
  const app = shop('t.text :email_ciphertext');
  app.declare('has_encrypted :email');
  app.rails('User.create!(email: "ada@example.com").id');
  const node = (script) => app.node('lockbox', 'LOCKBOX_MASTER_KEY', script);
  const both = ['ada@example.com', 'zoé@example.com'];
  expect(
    node(`query('insert into users (email_ciphertext) values (?)', [example.email.encrypt('zoé@example.com')]);
      print(rows().map((row) => example.email.decrypt(row.email_ciphertext)));
      print(await example.emailOf(1));`),
  ).toEqual([both, both[0]]);
  expect(app.rails('User.all.map(&:email)')).toEqual(both);
  expect(
    node(`const declare = (previous) => fields.column({ table: 'users', column: 'email_ciphertext', previous });
      await backfill(table({ email_ciphertext: declare([example.theirs]) }));
      print(rows().map((row) => declare([]).decrypt(row.email_ciphertext)));`),
  ).toEqual([both]);
});

test.each([
  ['string', '"ada@example.com"'],
  ['datetime', 'Time.utc(2021, 7, 4, 18, 5, 9, 123456)'],
  ['hash', '{ rate: 5.0, "state" => :active }'],
])('Lockbox: after a change of key, Rails reads the same %s with the new key alone', (type, value) => {
  const app = shop('t.text :email_ciphertext');
  app.declare(`self.default_column_serializer = YAML\nhas_encrypted :email, type: :${type}, key: ENV["KEY"]`);
  const before = app.rails(`User.create!(email: ${value}).reload.email.inspect`, { KEY: env.OLD_KEY });
  expect(app.node('lockbox', 'previousVersions')).toEqual([0]);
  expect(app.rails('User.first.email.inspect', { KEY: env.NEW_KEY })).toBe(before);
});

test('attr_encrypted: both applications read the rows of the other, and the table is then converted', () => {
  const app = shop('t.text :encrypted_ssn; t.text :encrypted_ssn_iv');
  app.model('require "attr_encrypted"\nclass User < ActiveRecord::Base\nattr_encrypted :ssn, key: ENV["SSN_KEY"]\nend');
  app.rails('User.create!(ssn: "078-05-1120").id');
  const node = (script) => app.node('attr-encrypted', 'SSN_KEY', script);
  const both = ['078-05-1120', '219-09-9999'];
  expect(
    node(`const row = example.encryptRow({ ssn: '219-09-9999' });
      query('insert into users (encrypted_ssn, encrypted_ssn_iv) values (?, ?)', [row.encrypted_ssn, row.encrypted_ssn_iv]);
      print(rows().map((row) => example.decryptRow(row).ssn));
      print(await example.ssnOf(1));`),
  ).toEqual([both, both[0]]);
  expect(app.rails('User.all.map(&:ssn)')).toEqual(both);
  expect(
    node(`const declare = (previous) => fields.column({ table: 'users', column: 'encrypted_ssn', previous });
      await backfill(table({ encrypted_ssn: { column: declare([example.theirs]), parts: { iv: 'encrypted_ssn_iv' } } }));
      print(rows().map((row) => [declare([]).decrypt(row.encrypted_ssn), row.encrypted_ssn_iv]));`),
  ).toEqual([both.map((ssn) => [ssn, null])]);
});
