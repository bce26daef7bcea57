// The runbook, as it is written, with the master keys in real Vault and in moto's KMS.

import { readFileSync } from 'node:fs';
import { rootCertificates } from 'node:tls';
import { createCipher } from '@acs/crypto';
import { createFields } from '@acs/fields';
import { awsKmsKey } from '@acs/provider-aws-kms';
import { vaultKey } from '@acs/provider-vault';
import { createStorage } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';
import { codeOf } from '@acs/testkit';
import { repositoryRoot } from '@acs/testkit/node';
import { startMotoKms, startRealVault } from '@acs/testkit/real-key-services';
import { startRealServer } from '@acs/testkit/real-server';
import { ScheduleKeyDeletionCommand } from '@aws-sdk/client-kms';
import { expect, onTestFinished, test } from 'vitest';
import { expectFailure, expectSuccess, workspace } from './run.js';

const names = Array.from({ length: 2000 }, (_, at) => `${['docs', 'docs-public', 'videos'][at % 3]}/é ${at}`);

/** The commands in one section of the runbook. A key service makes its own keys, so `keygen` is left out. */
function commandsUnder(heading) {
  const sections = readFileSync(`${repositoryRoot}/docs/runbook.md`, 'utf8').split(/^## /m);
  const section = sections.find((text) => text.startsWith(heading));
  return Array.from(section.matchAll(/^ +(acs (?!keygen).+)$/gm), ([, command]) =>
    command.replaceAll('file:old.key', '"$OLD"').replaceAll('file:new.key', '"$NEW"'),
  );
}

async function forEachName(work) {
  for (let at = 0; at < names.length; at += 16) await Promise.all(names.slice(at, at + 16).map(work));
}

async function followRunbook({ variables, oldKey, newKey, destroyOldKey }) {
  const { sh, path, read } = workspace({ plain: 'SECRET=hush\n' }, variables);
  const under = (keys) =>
    createStorage({
      driver: fsDriver({ root: path('files') }),
      cipher: createCipher({ keys }),
      context: (key) => ({ key }),
    });
  async function columnUnder(keys) {
    const fields = createFields({ cipher: createCipher({ keys }), keyset: String(read('acs.keyset')) });
    await fields.load();
    return fields.column({ table: 'users', column: 'email' });
  }
  const before = under(oldKey);
  await forEachName((name) => before.put(name, name));
  expectSuccess(await sh('acs keyset create acs.keyset --key "$OLD"; acs env encrypt plain --key "$OLD"'));
  const value = (await columnUnder(oldKey)).encrypt('ada@example.com');
  expect((await sh('acs audit files --depends-on "$OLD"')).status).toBe(3);

  let printed = '';
  for (const command of [...commandsUnder('Routine rotation'), ...commandsUnder('Retiring a key')]) {
    const { status, stdout, stderr } = await sh(command);
    expect(status, `${command}\n${stdout}${stderr}`).toBe(0);
    printed += stdout;
  }
  expect(printed).toMatch(/validated +2000\n.*rotated +2000\n.*current +2000\n.*Depends on the key: no/s);

  await destroyOldKey();
  const after = under(newKey);
  await forEachName(async (name) => expect(await (await after.get(name)).text()).toBe(name));
  expect(await codeOf(before.get(names[0]))).toBe('no_matching_key');
  expect((await columnUnder(newKey)).decrypt(value)).toBe('ada@example.com');
  expect(expectSuccess(await sh('acs env get SECRET --key "$NEW"')).stdout).toBe('hush\n');
}

test('2,000 objects move between Vault keys, the old one with a label', async () => {
  const vault = await startRealVault();
  onTestFinished(vault.close);
  for (const name of ['old', 'new']) await vault.createKey(name);
  const token = await vault.tokenFor(
    ['encrypt', 'decrypt'].map((use) => `path "transit/${use}/*" { capabilities = ["update"] }`).join('\n'),
  );
  await followRunbook({
    variables: { VAULT_ADDR: vault.url, VAULT_TOKEN: token, OLD: 'vault:old,label=prod', NEW: 'vault:new' },
    oldKey: vaultKey({ url: vault.url, token, keyName: 'old', label: 'prod' }),
    newKey: vaultKey({ url: vault.url, token, keyName: 'new' }),
    async destroyOldKey() {
      await vault.admin('transit/keys/old/config', { deletion_allowed: true });
      const request = { method: 'DELETE', headers: { 'x-vault-token': 'root' } };
      expect((await fetch(`${vault.url}/v1/transit/keys/old`, request)).status).toBe(204);
    },
  });
});

test("2,000 objects move between keys in moto's KMS", async () => {
  const { client, env, createKey, close } = await startMotoKms();
  onTestFinished(close);
  const [from, to] = [await createKey(), await createKey()];
  await followRunbook({
    variables: { ...env, OLD: `aws-kms:${from}`, NEW: `aws-kms:${to}` },
    oldKey: awsKmsKey({ client, keyId: from }),
    // moto would go on decrypting with the old key, but a key given by its ARN sends only its own slots.
    newKey: awsKmsKey({ client, keyId: to }),
    // It takes only a bare id here.
    destroyOldKey: () =>
      client.send(new ScheduleKeyDeletionCommand({ KeyId: from.split('/')[1], PendingWindowInDays: 7 })),
  });
});

test('Vault over TLS is trusted through VAULT_CACERT, and a label does not hide its key from an audit', async () => {
  const { url, folder, stop } = await startRealServer('vault-tls');
  onTestFinished(stop);
  const variables = { VAULT_ADDR: url, VAULT_TOKEN: 'root', VAULT_CACERT: `${folder}/vault-ca.pem` };
  const { sh } = workspace({ in: 'hello', 'other.pem': rootCertificates[0] }, variables);
  expectSuccess(await sh('vault secrets enable transit; vault write -f transit/keys/files'));

  expectSuccess(await sh('acs put in files/a --key vault:files,label=prod --context tenant=acme'));
  const get = 'acs get files/a -o - --key vault:files,label=prod';
  for (const setting of [
    '',
    `VAULT_CACERT= BAO_CACERT=${folder}/vault-ca.pem`,
    `VAULT_CACERT=${folder}/vault-cert.pem`,
  ])
    expect(expectSuccess(await sh(`${setting} ${get}`)).stdout).toBe('hello');
  for (const path of ['', 'other.pem']) expectFailure(await sh(`VAULT_CACERT=${path} ${get}`), 1, /certificate/);
  expectFailure(await sh(`VAULT_CACERT=in ${get}`), 1, /"in" in VAULT_CACERT: it holds no certificate/);
  expectFailure(await sh(`VAULT_CACERT=missing ${get}`), 1, /"missing" in VAULT_CACERT/);
  expectFailure(await sh(`VAULT_TOKEN=wrong ${get}`), 1, /HTTP 403/);

  const movingSecrets = `echo A=1 | acs env encrypt - --key vault:files
    vault write -f transit/keys/files/rotate > /dev/null
    acs env recipients --key vault:files --remove vault:files --add vault:files
    vault write transit/keys/files/config min_decryption_version=2 > /dev/null
    acs audit .env.acs
    acs env get A --key vault:files`;
  expect((await sh(movingSecrets)).stdout).toMatch(/key version 2 +1 .*\n1\n$/s);

  const answers = { 'vault:files': 4, 'vault:files,label=staging': 4, 'vault:files,label=prod': 3, 'vault:other': 0 };
  for (const [spec, status] of Object.entries(answers))
    expect([spec, (await sh(`acs audit files --depends-on ${spec}`)).status]).toEqual([spec, status]);
});
