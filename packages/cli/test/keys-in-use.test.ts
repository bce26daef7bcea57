import { MiB, sampleBytes } from '@acs/testkit';
import { startAwsKms } from '@acs/testkit/aws-kms';
import { startFauxqs } from '@acs/testkit/s3';
import { startVault } from '@acs/testkit/vault';
import { GetObjectCommand, PutObjectCommand } from '@aws-sdk/client-s3';
import { generateIdentity, identityToRecipient } from 'age-encryption';
import { expect, onTestFinished, test } from 'vitest';
import { expectFailure, expectSuccess, KEY, workspace } from './run.js';

// Its base64 has both of the characters in which the two alphabets differ.
const key = Buffer.concat([Buffer.of(0xfb, 0xff, 0xbf), sampleBytes(29)]);
const [base64, hex] = [key.toString('base64'), key.toString('hex')];
const inBase64 = (text) => Buffer.from(text).toString('base64');

/** Migrates a folder, and expects exactly the files in `spared` to be reported and left as they were. */
async function expectSpared(script, spared, others = {}, variables = {}) {
  const encrypted = { 'notes.txt': 'hello', ...others };
  const at = workspace({ ...spared, ...encrypted }, variables);
  const { stdout } = expectSuccess(await at.sh(script));
  const reported = Array.from(stdout.matchAll(/^skipped \(in-use\) {2}\.\/(.+)$/gm), ([, name]) => name);
  expect(reported.sort()).toEqual(Object.keys(spared).sort());
  expect(Object.keys(spared).filter((name) => !at.read(name).equals(Buffer.from(spared[name])))).toEqual([]);
  expect(Object.keys(encrypted).filter((name) => !String(at.read(name)).startsWith('ACS'))).toEqual([]);
}

const copies = {
  'master.key': `${base64}\n`,
  'raw.key': key,
  'folded.hex': `${hex.slice(0, 60)}\r\n${hex.slice(60)}\r\n`.toUpperCase(),
  'windows.key': Buffer.from(`\ufeff${base64}\r\n`, 'utf16le'),
  '.env': `${'# A comment.\n'.repeat(5000)}export KEY="${key.toString('base64url')}"\n`,
  'config.json': JSON.stringify({ key: base64 }).replaceAll('/', '\\/'),
  'secret.yaml': `data:\n  key: ${inBase64(`${base64}\n`)}\n`,
  // The key lies across the end of the first read, and at the very end of a long file.
  'across.tar': Buffer.concat([sampleBytes(4090, 2), key, sampleBytes(100, 3)]),
  'backup.tar': Buffer.concat([sampleBytes(2 * MiB, 2), key]),
};

test.each([
  ['a pipe', 'cat master.key | acs migrate . --key file:-'],
  ['a variable', 'K=$(cat folded.hex) acs migrate . --key env:K'],
  ['a copy of the file', 'acs migrate . --key file:<(cat raw.key)'],
  ['a pipe, as a previous key', 'cat windows.key | acs migrate . --previous-key file:/dev/stdin'],
])('migrate spares every file that holds a key which came through %s', async (_how, script) => {
  await expectSpared(script, copies, { 'half.key': base64.slice(0, 22), 'other.key': inBase64(sampleBytes(32, 5)) });
});

test.each([
  ['through a pipe', 'cat age.txt | acs migrate . --key age:-'],
  ['only as its public key', 'acs migrate . --key "age:$RECIPIENT" --allow-unverified'],
])('migrate spares an age identity that was given %s', async (_how, script) => {
  const [identity, other] = [await generateIdentity(), await generateIdentity()];
  const RECIPIENT = await identityToRecipient(identity);
  const spared = { 'age.txt': `# public key: ${RECIPIENT}\n${identity}\n`, '.env': `A=${other}\nB=${identity}\nC=1\n` };
  await expectSpared(script, spared, { 'other.txt': other, 'readme.txt': RECIPIENT }, { RECIPIENT });
});

test('migrate spares the token that it reaches Vault with', async () => {
  const vault = await startVault();
  onTestFinished(vault.close);
  const [script, variables] = [`acs migrate . --key vault:${vault.createKey()}`, { VAULT_ADDR: vault.url }];
  await expectSpared(script, { '.vault-token': vault.token, '.env': `TOKEN=${vault.token}` }, {}, variables);
  await expectSpared(`VAULT_TOKEN=$(cat token) ${script}`, { token: `${vault.token}\n` }, {}, variables);
  // A short token is only a word in other files.
  vault.tokens.add('root');
  await expectSpared(script, { '.vault-token': 'root' }, { users: 'root\nada\n' }, variables);
});

test('migrate spares the credentials that it reaches AWS KMS with', async () => {
  const kms = await startAwsKms();
  onTestFinished(kms.close);
  const secret = 'dummy-secret-of-a-usual-length';
  const variables = {
    AWS_ENDPOINT_URL_KMS: kms.server.url,
    AWS_ACCESS_KEY_ID: 'dummy',
    AWS_SECRET_ACCESS_KEY: secret,
    AWS_CONFIG_FILE: 'config',
  };
  const spared = { '.env': `AWS_SECRET_ACCESS_KEY=${secret}\n`, config: '[default]\n' };
  await expectSpared(`acs migrate . --key aws-kms:${kms.createKey()}`, spared, {}, variables);
});

test('migrate spares a key that is in the bucket', async () => {
  const { env, bucket: Bucket, client, close } = await startFauxqs();
  onTestFinished(close);
  for (const [Key, Body] of Object.entries({ 'master.key': KEY, notes: 'hello' }))
    await client.send(new PutObjectCommand({ Bucket, Key, Body }));
  const { stdout } = expectSuccess(await workspace({}, env).sh(`acs migrate s3://${Bucket} --assume-no-writers`));
  expect(stdout).toMatch(/skipped \(in-use\) {2}s3:.*master\.key\nmigrated +1\n/);
  expect(await (await client.send(new GetObjectCommand({ Bucket, Key: 'master.key' }))).Body.transformToString()).toBe(
    KEY,
  );
});

test.each([
  'encrypt notes -o master.key',
  'decrypt sealed -o master.key',
  'get sealed -o master.key',
  'put notes master.key',
  'env decrypt -o master.key',
])('a key that came through a pipe is not replaced by %s --force', async (command) => {
  const at = workspace({ 'master.key': KEY, notes: 'A=1\n' });
  const prepare = command.startsWith('env') ? 'acs env encrypt notes;' : 'acs encrypt notes -o sealed;';
  const result = await at.sh(`${prepare} cat master.key | acs ${command} --force --key file:-`);
  expectFailure(result, 1, /holds a key that is in use/);
  expect(String(at.read('master.key'))).toBe(KEY);
});
