// The guides to credentials and blind indexes, run in a real Rails application.

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readCredentials } from '@acs/fields-rails';
import { loopbackOnly, repositoryRoot } from '@acs/testkit/node';
import { railsApp } from '@acs/testkit/rails';
import { expect, test } from 'vitest';
import { blockOf, runExample } from './guides.js';

const gem = JSON.parse(readFileSync(join(repositoryRoot, 'packages/testkit/vectors/rails/blind-index.json'), 'utf8'));
const [{ value: ADA, index: ADA_INDEX }] = gem.vectors;
const KEYS = { master: '1a'.repeat(16), production: '2b'.repeat(16), variable: '3c'.repeat(16) };
const SHARED = 'config/credentials.yml.enc';
const OWN = 'config/credentials/production.yml.enc';

/** Has Rails write a file, as `credentials:edit` does. */
function writeCredentials(app, path, key, yaml) {
  app.run(
    `FileUtils.mkdir_p(File.dirname(input[0]))
    ActiveSupport::EncryptedConfiguration.new(config_path: input[0], key_path: "none", env_key: "KEY", raise_if_missing_key: true)
      .change { |file| file.binwrite(input[1]) }`,
    { input: [path, yaml], env: { KEY: key } },
  );
}

function shell(app, script, env = {}) {
  const acs = `acs() { "${process.execPath}" "${join(repositoryRoot, 'packages/cli/bin/acs.js')}" "$@"; }`;
  return spawnSync('bash', ['--norc', '-euc', `${acs}\n${script}`], {
    cwd: app.root,
    env: { PATH: process.env.PATH, ...loopbackOnly, ACTIVE_CIPHER_MASTER_KEY: gem.masterKey, ...env },
    encoding: 'utf8',
  });
}

/** An application with Lockbox's key in its credentials and one user. Her index is the one that the real gem computed. */
function shop() {
  const app = railsApp();
  writeCredentials(app, SHARED, KEYS.master, `lockbox:\n  master_key: "${gem.masterKey}"\n`);
  app.write('config/master.key', KEYS.master);
  app.write(
    'config/initializers/lockbox.rb',
    'Lockbox.master_key = Rails.application.credentials.lockbox[:master_key]',
  );
  app.write('app/models/user.rb', 'class User < ActiveRecord::Base\n  has_encrypted :email\nend');
  const stored = app.run(
    `ActiveRecord::Base.connection.create_table(:users) { |t| t.text :email_ciphertext; t.string :email_bidx }
    User.create!(email: input[0], email_bidx: input[1]).email_ciphertext`,
    { input: [ADA, ADA_INDEX] },
  );
  return { app, stored };
}

test('credentials: the key that is read or imported opens a column', () => {
  const page = 'rails/credentials.md';
  const { app, stored } = shop();
  const after = `console.log(example.email.decrypt('${stored}'))`;
  expect(runExample(page, 'readCredentials', { cwd: app.root, env: { RAILS_MASTER_KEY: '' }, after })).toBe(`${ADA}\n`);
  const imported = shell(app, blockOf(page, 'sh', 'keygen'));
  expect(imported).toMatchObject({ status: 0, stdout: `${gem.masterKey}\n`, stderr: '' });

  writeCredentials(app, OWN, KEYS.production, blockOf(page, 'yaml', 'aws'));
  app.write('config/credentials/production.key', KEYS.production);
  const { stdout, stderr } = shell(app, `${blockOf(page, 'sh', '--file')}acs env decrypt --file .env.production.acs`);
  expect(stdout).toBe(blockOf(page, 'ini', 'AWS'));
  expect(stderr).toMatch(/^Kept as typed.* line 7 .*\nLeft unset.* line 8 .*\n$/);
});

test('credentials: after a byte-order mark Rails reads one entry, and we read all', () => {
  const app = railsApp();
  writeCredentials(app, SHARED, KEYS.master, '\ufeffa: 1\nb: 2\n');
  expect(app.run('Rails.application.credentials.config', { env: { RAILS_MASTER_KEY: KEYS.master } })).toEqual({ a: 1 });
  expect(readCredentials(readFileSync(join(app.root, SHARED)), KEYS.master)).toEqual({ a: 1, b: 2 });
});

test.each([
  [SHARED, ['master'], {}],
  [SHARED, ['master', 'production'], {}],
  [SHARED, ['master', 'production'], { RAILS_ENV: 'production' }],
  [SHARED, ['master', 'production'], { RAILS_ENV: '', RACK_ENV: 'production' }],
  [SHARED, ['master'], { RAILS_MASTER_KEY: KEYS.variable }],
  [OWN, ['master', 'production'], { RAILS_ENV: 'production', RAILS_MASTER_KEY: ' ' }],
  [OWN, ['master', 'production'], { RAILS_ENV: 'production', RAILS_MASTER_KEY: KEYS.variable }],
  [OWN, ['master'], { RAILS_ENV: 'production' }],
])('credentials: for %s with the key files %j and %j, the key is the one that Rails picks', (path, files, env) => {
  const app = railsApp();
  for (const name of files)
    app.write(`config/${name === 'master' ? '' : 'credentials/'}${name}.key`, `${KEYS[name]}\n`);
  writeCredentials(app, path, app.run('Rails.application.credentials.key', { env }), 'a: b');
  expect(app.run('Rails.application.credentials.a', { env })).toBe('b');
  expect(shell(app, `acs env encrypt ${path}; acs env get A`, env)).toMatchObject({ status: 0, stdout: 'b\n' });
});

test('blind index: side by side with Rails, and then the switch', () => {
  const page = 'rails/blind-index.md';
  const { app } = shop();
  const options = { cwd: app.root, env: { LOCKBOX_MASTER_KEY: gem.masterKey } };
  const run = (words, more) => runExample(page, words, { ...options, ...more });

  expect(run('await census')).toBe('1 0\n');
  expect(run('await census', { env: { ...options.env, BLIND_INDEX_MASTER_KEY: 'cd'.repeat(32) } })).toBe('1 1\n');
  expect(run('await census', { env: { LOCKBOX_MASTER_KEY: 'cd'.repeat(32) } })).toBe('1 1\n');
  expect(run('encryptRow')).toBe(`${ADA},${ADA}\n`);
  expect(app.run('User.where(email_bidx: input).map(&:email)', { input: ADA_INDEX })).toEqual([ADA, ADA]);

  const after = `import { backfill, census, rowFunctions } from '@acs/fields';
    import { query } from './database.js';
    import { email } from './railsEmail.js';
    const { first, second, third } = example;
    const model = (column) => ({ email: { column, stored: 'email_ciphertext', index: 'email_bidx' } });
    async function insert(column) {
      const row = rowFunctions(model(column)).encryptRow({ email: '${ADA}' });
      await query('insert into users (email_ciphertext, email_bidx) values (?, ?)', Object.values(row));
    }
    async function count(column) {
      const texts = column.lookup('${ADA}');
      const rows = await query('select * from users where email_bidx in (' + texts.map(() => '?') + ')', texts);
      return rows.filter((row) => rowFunctions(model(column)).decryptRow(row).email === '${ADA}').length;
    }
    await insert(first);
    console.log(await count(email), await count(first));
    await insert(second);
    console.log(await count(first), await count(second));
    const job = { query, table: 'users', primaryKey: 'id', fields: model(second) };
    console.log((await backfill(job)).updated, (await census(job)).fields.email.outdated);
    console.log(await count(second), await count(third));`;
  expect(run('export const first', { after })).toBe('3 3\n4 4\n3 0\n4 4\n');
});
