import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseEnv } from '@acs/secrets/internal';
import { RAILS_KEY, sealCredentials } from '@acs/testkit/credentials';
import { expect, test } from 'vitest';
import { expectFailure, workspace } from './run.js';

const vectors = JSON.parse(
  readFileSync(new URL('../../testkit/vectors/rails/credentials.json', import.meta.url), 'utf8'),
);
const SHARED = 'config/credentials.yml.enc';
const OTHER_KEY = 'ab'.repeat(16);

function application(files) {
  const space = workspace();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(space.path(name)), { recursive: true });
    writeFileSync(space.path(name), content);
  }
  return space;
}

const holding = (yaml) => application({ [SHARED]: sealCredentials(yaml), 'config/master.key': RAILS_KEY });

test('what Rails wrote becomes variables, and only line numbers are shown', async () => {
  const { stored, key, parsed } = vectors.find(({ parsed }) => parsed.pem);
  const { sh, names } = application({ [SHARED]: stored, 'config/master.key': `${key}\n` });
  const { status, stdout, stderr } = await sh(`TMPDIR=/nowhere acs env encrypt ${SHARED}`);
  expect([status, stdout, names()]).toEqual([0, '', ['.env.acs', 'config']]);
  expect(stderr).toMatch(/^Kept as typed.*: line 17 of .*\nLeft unset.*: line 18 of .*\n$/);
  const keys = parsed.active_record_encryption;
  expect(Object.fromEntries(parseEnv((await sh('acs env decrypt')).stdout))).toEqual({
    DEFAULTS_REGION: 'eu-west-1',
    DEFAULTS_RETRIES: '3',
    AWS_REGION: 'eu-west-1',
    AWS_RETRIES: '3',
    AWS_BUCKET: 'files',
    ACTIVE_RECORD_ENCRYPTION_PRIMARY_KEY_0: keys.primary_key[0],
    ACTIVE_RECORD_ENCRYPTION_PRIMARY_KEY_1: keys.primary_key[1],
    ACTIVE_RECORD_ENCRYPTION_DETERMINISTIC_KEY: keys.deterministic_key,
    ACTIVE_RECORD_ENCRYPTION_KEY_DERIVATION_SALT: keys.key_derivation_salt,
    PEM: parsed.pem,
    ZIP: '01234',
  });
});

test('comments, empty values and the text of each value are kept', async () => {
  const yaml = `# old_key: abc
smtp: # the relay
  user-name: "a #b" # ours
  tls: yes
  auth: :plain
  hosts: [{port: 25}, []]
since: 2024-01-05
note: |
  # no comment
blob: !binary /w==
twice: 1
twice: ''
# end`;
  const { stdout, stderr } = await holding(yaml).sh(`acs env encrypt - < ${SHARED}; acs env decrypt`);
  expect(stdout).toBe(`# old_key: abc
# the relay
# ours
SMTP_USER_NAME='a #b'
SMTP_TLS=true
SMTP_AUTH=plain
SMTP_HOSTS_0_PORT=25
# SMTP_HOSTS_1 has no value.
SINCE=2024-01-05
NOTE='# no comment
'
BLOB=/w==
TWICE=
# end
`);
  expect(stderr).toMatch(/^Kept.* line 10 .*\nLeft unset.* line 6 .*\nLeft out.* line 11 .*\n$/);
});

test.each([
  ['a:\n  SECRET: 1\na_secret: 2', /Lines 2 and 3 .*same variable/],
  ['SECRET: [1]\nsecret-0: 2', /Lines 1 and 2 .*same variable/],
  ['SECRETé: 1', /Line 1 .*not ASCII/],
  ['a: 1\nSECRET: "SECRET\\0"', /Line 2 .*cannot hold/],
  ['a: "SECRET', /Line 1 .*not YAML/],
])('%j is refused whole, and not shown', async (yaml, message) => {
  const { sh, names } = holding(yaml);
  expect(expectFailure(await sh(`acs env encrypt ${SHARED}`), 1, message).stderr).not.toMatch(/secret/i);
  expect(names()).toEqual(['config']);
});

test("an environment's file has its own key, wherever the command runs", async () => {
  const { sh } = application({
    'app/config/credentials.yml.enc': sealCredentials('a: shared'),
    'app/config/master.key': RAILS_KEY,
    'app/config/credentials/production.yml.enc': sealCredentials('a: production', OTHER_KEY),
    'app/config/credentials/production.key': OTHER_KEY,
  });
  const [shared, own] = [
    `acs env encrypt -f app/${SHARED}`,
    'acs env encrypt -f app/config/credentials/production.yml.enc',
  ];
  const both = `RAILS_ENV=production ${shared}; acs env get A; RAILS_MASTER_KEY=' ' ${own}; acs env get A`;
  expect(await sh(both)).toMatchObject({
    status: 0,
    stdout: 'shared\nproduction\n',
    stderr: 'In "production", Rails reads "app/config/credentials/production.yml.enc" and not this file.\n',
  });
  expectFailure(await sh(`RAILS_MASTER_KEY=${RAILS_KEY} ${own}`), 1, /RAILS_MASTER_KEY does not open/);
  expectFailure(await sh(`${shared} --environment production`), 2, /Rails reads .*production\.yml\.enc/);
  expectFailure(await sh(`${own} --environment test`), 2, /credentials of "production"/);
  expectFailure(await sh(`rm app/config/master.key; ${shared}`), 1, /Set RAILS_MASTER_KEY.*app\/config\/master\.key/);
});

test("Rails's files are named for what they are when they are given in the wrong place", async () => {
  const { sh } = holding('a: 1');
  const mistakes = [
    [`acs env encrypt ${SHARED} --key file:config/master.key`, /Rails master key.*acs env encrypt/],
    [`ACTIVE_CIPHER_MASTER_KEY=${RAILS_KEY} acs encrypt ${SHARED} -o out`, /Rails master key.*acs keygen/],
    ['acs env encrypt config/master.key', /Rails master key\. Name the credentials/],
    [`acs env decrypt --file ${SHARED}`, /Rails credentials file\. Import it/],
  ];
  for (const [command, message] of mistakes)
    expect(expectFailure(await sh(command), 1, message).stderr).not.toContain(RAILS_KEY);
});
