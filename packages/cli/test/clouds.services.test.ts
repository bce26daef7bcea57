import { generateKeyPairSync } from 'node:crypto';
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { MiB, sampleBytes } from '@acs/testkit';
import { startAwsKms } from '@acs/testkit/aws-kms';
import { startAzureKeyVault } from '@acs/testkit/azure-keyvault';
import { startAzurite } from '@acs/testkit/azurite';
import { startGcpKms } from '@acs/testkit/gcp-kms';
import { startGcs } from '@acs/testkit/gcs';
import { loopbackOnly, repositoryRoot } from '@acs/testkit/node';
import { startCeph, startFauxqs, startMinio } from '@acs/testkit/s3';
import { startServer } from '@acs/testkit/server';
import { startVault } from '@acs/testkit/vault';
import { generateIdentity, identityToRecipient } from 'age-encryption';
import { describe, expect, onTestFinished, test } from 'vitest';
import { cipher, expectFailure, expectSuccess, workspace } from './run.js';

async function started(starting) {
  const service = await starting;
  onTestFinished(() => service.close());
  return service;
}

test.each([
  ['s3', startFauxqs],
  ['gs', startGcs],
  ['az', startAzurite],
])("%s:// places work with the SDK's usual variables", async (scheme, start) => {
  const { env, bucket, container } = await started(start());
  const folder = `${scheme}://${bucket ?? container}/some folder`;
  const { sh } = workspace({ 'a%20b': sampleBytes(9 * MiB) }, { ...env, FOLDER: folder });
  const { stdout } = expectSuccess(
    await sh('acs put a%20b "$FOLDER/"; acs get "$FOLDER/a%20b" -o - | cmp - a%20b; acs ls "$FOLDER/" --json'),
  );
  expect(JSON.parse(stdout)).toMatchObject({ place: `${folder}/a%20b`, key: 'some folder/a%20b' });
  expectFailure(await sh('echo | acs put - "$FOLDER/a%20b"'), 1, /--force/);
  expectFailure(await sh('acs rm "$FOLDER/a%20b"; acs inspect "$FOLDER/a%20b"'), 1, /There is no file/);
});

test.each([
  ['s3', startMinio],
  ['gs', startGcs],
  ['az', startAzurite],
])('a folder goes to %s:// and back, and a second put finds it unchanged', async (scheme, start) => {
  const { env, bucket, container } = await started(start());
  const files = Object.fromEntries(Array.from({ length: 12 }, (_, at) => [`photos/${at % 3}/é ${at}.txt`, `${at}`]));
  const { sh } = workspace(
    { ...files, 'photos/large': sampleBytes(9 * MiB) },
    { ...env, TO: `${scheme}://${bucket ?? container}` },
  );
  const { stdout } = expectSuccess(
    await sh(
      'acs put -r photos $TO; acs put -r photos $TO/; acs get -r $TO/photos -o out; diff -r photos out; acs rm -r $TO/photos',
    ),
  );
  expect(stdout).toMatch(/stored +13.*unchanged +13.*fetched +13.*removed +13/s);
  expectFailure(await sh('acs ls $TO/photos'), 1, /Nothing is stored/);
});

test('no object key leads get -r out of its folder', async () => {
  const { env, bucket, endpoint } = await started(startCeph());
  const { S3Client, PutObjectCommand } = await import('@aws-sdk/client-s3');
  const credentials = { accessKeyId: env.AWS_ACCESS_KEY_ID, secretAccessKey: env.AWS_SECRET_ACCESS_KEY };
  const client = new S3Client({
    endpoint,
    credentials,
    region: 'us-east-1',
    forcePathStyle: true,
    requestChecksumCalculation: 'WHEN_REQUIRED',
  });
  const at = workspace({ 'deep/er/kept': '' }, { ...env, FROM: `s3://${bucket}/d/` });
  const Body = await cipher.encrypt('planted');
  for (const name of ['../up', 'a/../../up', at.path('absolute'), './dot', 'a//b', '..\\back', 'fine'])
    await client.send(new PutObjectCommand({ Bucket: bucket, Key: `d/${name}`, Body }));
  const result = await at.sh('acs get -r $FROM -o deep/er/out');
  expect([result.status, result.stdout]).toEqual([1, expect.stringMatching(/fetched +2\n.*\nfailed +5/)]);
  expect((await at.sh('find . -type f | sort')).stdout).toBe(
    './deep/er/kept\n./deep/er/out/..\\back\n./deep/er/out/fine\n',
  );
});

describe('a key in a service', () => {
  async function roundTrip(provider, spec, variables, files) {
    const { sh } = workspace({ in: 'hello', ...files }, { ...variables, SPEC: spec });
    const { stdout } = expectSuccess(
      await sh('acs encrypt in -o out -k "$SPEC" --context a=b; acs decrypt out -o - -k "$SPEC"; acs inspect out'),
    );
    expect(stdout).toMatch(new RegExp(`^hello.*Key +${provider} `, 's'));
    return sh;
  }

  test('aws-kms: takes its Region from an ARN', async () => {
    const kms = await started(startAwsKms());
    const variables = {
      AWS_ENDPOINT_URL_KMS: kms.server.url,
      AWS_ACCESS_KEY_ID: 'dummy',
      AWS_SECRET_ACCESS_KEY: 'dummy',
    };
    const arn = kms.createKey({ region: 'eu-west-1' });
    const sh = await roundTrip('aws_kms', `aws-kms:${arn}`, variables);
    kms.disableKey(arn);
    expectFailure(await sh('acs verify out -k "$SPEC"'), 1, /disabled/i);
  });

  test('gcp-kms: uses a service account, and says so when there is none', async () => {
    const kms = await started(startGcpKms());
    const privateKey = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({
      type: 'pkcs8',
      format: 'pem',
    });
    const account = JSON.stringify({
      type: 'service_account',
      project_id: 'dummy',
      client_email: 'dummy@example.invalid',
      private_key: privateKey,
    });
    const variables = {
      CLOUDSDK_API_ENDPOINT_OVERRIDES_CLOUDKMS: kms.server.url,
      GOOGLE_APPLICATION_CREDENTIALS: 'account.json',
    };
    const sh = await roundTrip('gcp_kms', `gcp-kms:${kms.createKey()}`, variables, { 'account.json': account });
    expectFailure(await sh('rm account.json; acs verify out -k "$SPEC"'), 1, /account\.json/);
  });

  test('azure-kv: uses the default credential', async () => {
    const vault = await started(startAzureKeyVault());
    const token = JSON.stringify({
      access_token: 'stand-in-token',
      expires_on: `${Math.floor(Date.now() / 1000) + 7200}`,
      token_type: 'Bearer',
    });
    const identity = await started(
      startServer((_request, response) => response.setHeader('content-type', 'application/json').end(token)),
    );
    // The SDK insists on https:, and the stand-in has no certificate.
    const withoutTls =
      "require('https').Agent.prototype.createConnection = (to) => require('net').connect(to.port, to.host);";
    const variables = {
      NODE_OPTIONS: `${loopbackOnly.NODE_OPTIONS} --require ./without-tls.cjs`,
      AZURE_TOKEN_CREDENTIALS: 'ManagedIdentityCredential',
      IDENTITY_ENDPOINT: identity.url,
      IDENTITY_HEADER: 'dummy',
    };
    await roundTrip(
      'azure_kv',
      `azure-kv:https://127.0.0.1:${vault.server.port}/keys/${vault.createKey()}`,
      variables,
      { 'without-tls.cjs': withoutTls },
    );
  });

  test('vault: takes a mount, a namespace and a saved token', async () => {
    const vault = await started(startVault());
    const name = vault.createKey('files', { mount: 'team/keys', namespace: 'acme' });
    const variables = { VAULT_ADDR: vault.url, VAULT_NAMESPACE: 'acme' };
    const sh = await roundTrip('vault', `vault:team/keys/${name}`, variables, { '.vault-token': `${vault.token}\n` });
    expectFailure(await sh('rm .vault-token; acs verify out -k "$SPEC"'), 1, /VAULT_TOKEN/);
  });

  test('vault: takes a label, and an audit without it never says no', async () => {
    const vault = await started(startVault());
    for (const name of ['files', 'other']) vault.createKey(name);
    const sh = await roundTrip('vault', 'vault:files,label=prod', { VAULT_ADDR: vault.url, VAULT_TOKEN: vault.token });
    const audit = async (key) => (await sh(`acs audit out --depends-on ${key}`)).status;
    const statuses = await Promise.all(['$SPEC', 'vault:files', 'vault:other', 'vault:files,lable=prod'].map(audit));
    expect(statuses).toEqual([3, expect.toBeOneOf([3, 4]), 0, 2]);
    const script = `echo A=1 > .env; acs env encrypt .env -k "$SPEC" > /dev/null 2>&1; grep recipient .env.acs
      acs rotate out --previous-key "$SPEC" > /dev/null; acs decrypt out -o -`;
    expect(expectSuccess(await sh(script)).stdout).toBe('recipient vault:files,label=prod\nhello');
  });

  test('age: encrypts to a public key, and decrypts with an identity that is never on the command line', async () => {
    const identity = await generateIdentity();
    const saved = Buffer.from(`\ufeff# a comment\r\n${identity}\r\n`, 'utf16le');
    const { sh } = workspace(
      { in: 'hello', 'key.txt': saved },
      { PUBLIC: await identityToRecipient(identity), SECRET: identity },
    );
    const script =
      'acs encrypt in -o out -k age:$PUBLIC; acs decrypt out -o - -k age:key.txt; acs decrypt out -o - -k age:env:SECRET';
    expect(expectSuccess(await sh(script)).stdout).toBe('hellohello');
    expect(expectFailure(await sh('acs verify out -k age:$SECRET'), 2, /never take the key/).stderr).not.toContain(
      identity,
    );
  });
});

test('a package that is not installed is named', async () => {
  const { sh, path } = workspace();
  const cli = `${repositoryRoot}/packages/cli`;
  for (const name of ['dist', 'package.json']) cpSync(`${cli}/${name}`, path(name), { recursive: true });
  mkdirSync(path('node_modules/@acs'), { recursive: true });
  for (const name of ['commander', '@acs/crypto', '@acs/format', '@acs/provider-env', '@acs/storage']) {
    symlinkSync(`${cli}/node_modules/${name}`, path(`node_modules/${name}`));
  }
  expectFailure(await sh('BIN=dist/main.js acs ls s3://bucket'), 1, /Install @acs\/storage-s3 as you did/);
});
