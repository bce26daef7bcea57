// One long-lived provider sees its key change in the service, less than a minute after it last asked.

import { createCipher } from '@acs/crypto';
import { addKey, generateKeyset, rotateKeyset } from '@acs/fields';
import { awsKmsKey } from '@acs/provider-aws-kms';
import { azureKey } from '@acs/provider-azure-keyvault';
import { gcpKmsKey } from '@acs/provider-gcp-kms';
import { vaultKey } from '@acs/provider-vault';
import { audit, migrate, rotate, rotateBytes } from '@acs/rotation';
import { startAwsKms } from '@acs/testkit/aws-kms';
import { startAzureKeyVault } from '@acs/testkit/azure-keyvault';
import { startGcpKms } from '@acs/testkit/gcp-kms';
import { startVault } from '@acs/testkit/vault';
import { afterAll, describe, expect, test } from 'vitest';
import { none, setUp, textOf } from './set-up.js';

const services = await Promise.all([startAwsKms(), startGcpKms(), startAzureKeyVault(), startVault()]);
const [aws, gcp, azure, vault] = services;
afterAll(() => Promise.all(services.map((service) => service.close())));

const inVault = (keyName, options = {}) => vaultKey({ url: vault.url, token: vault.token, keyName, ...options });

const versioned = (service, key) => () => {
  const name = service.createKey();
  return {
    keys: { keys: key(name) },
    change: () => service.rotateKey(name),
    retire: () => service.disableKey(name, 1),
  };
};

function aliased() {
  const [first, second] = [aws.createKey(), aws.createKey()];
  const alias = `alias/${first.slice(-8)}`;
  aws.setAlias(alias, first);
  const [keys, previousKeys] = [alias, first].map((keyId) => awsKmsKey({ client: aws.client, keyId }));
  return {
    keys: { keys, previousKeys },
    change: () => aws.setAlias(alias, second),
    retire: () => aws.disableKey(first),
  };
}

describe.each([
  ['a Vault key is rotated', versioned(vault, inVault)],
  ['a Google key is rotated', versioned(gcp, (keyName) => gcpKmsKey({ client: gcp.client, keyName }))],
  ['an Azure key is rotated', versioned(azure, (keyName) => azureKey({ client: azure.client, keyName }))],
  ['an AWS alias is repointed', aliased],
])('just after %s', (_name, make) => {
  test.each([
    ['rotate', (files) => rotate(files), { rotated: 2 }],
    ['migrate with freshKey', (files) => migrate(files, { freshKey: true }), { migrated: 2 }],
  ])('%s moves every file off the old one', async (_task, run, counts) => {
    const { keys, change, retire } = make();
    const files = setUp().under(keys);
    for (const name of ['a', 'b']) await files.put(name, name);
    change();
    expect(await run(files)).toMatchObject({ ...none, ...counts });
    retire();
    for (const name of ['a', 'b']) expect(await textOf(files, name)).toBe(name);
  });

  test('rotateBytes moves a file off the old one', async () => {
    const { keys, change, retire } = make();
    const cipher = createCipher(keys);
    const file = await cipher.encrypt(Uint8Array.of(7));
    change();
    const moved = await rotateBytes(cipher, file);
    retire();
    expect(await cipher.decrypt(moved)).toEqual(Uint8Array.of(7));
  });

  test('rotateKeyset moves a keyset off the old one', async () => {
    const { keys, change, retire } = make();
    const cipher = createCipher(keys);
    const keyset = await generateKeyset(cipher);
    change();
    const moved = await rotateKeyset(cipher, keyset);
    retire();
    expect((await addKey(cipher, moved)).id).toHaveLength(8);
  });
});

test('a changed keyset is written under the newest Azure version', async () => {
  const { keys, change, retire } = versioned(azure, (keyName) => azureKey({ client: azure.client, keyName }))();
  const cipher = createCipher(keys);
  const first = await generateKeyset(cipher);
  change();
  const { keyset } = await addKey(cipher, first);
  retire();
  expect((await addKey(cipher, keyset)).id).toHaveLength(8);
});

test('an audit asks where an alias points now', async () => {
  const [first, second] = [aws.createKey(), aws.createKey()];
  const files = setUp().under({ keys: awsKmsKey({ client: aws.client, keyId: second }) });
  await files.put('a', 'a');
  aws.setAlias('alias/audited', first);
  const dependsOn = awsKmsKey({ client: aws.client, keyId: 'alias/audited' });
  expect((await audit(files, { dependsOn })).dependsOnKey).toBe('unknown');
  aws.setAlias('alias/audited', second);
  expect((await audit(files, { dependsOn })).dependsOnKey).toBe('yes');
});

test('a run asks once, and disregards the late answer to a write that began before it', async () => {
  const keyName = vault.createKey();
  let beforeNextAnswer = null;
  async function send(...request) {
    const wait = beforeNextAnswer;
    beforeNextAnswer = null;
    const response = await fetch(...request);
    await wait?.();
    return response;
  }
  const keys = inVault(keyName, { fetch: send });
  const files = setUp().under({ keys });
  for (const name of ['a', 'b']) await files.put(name, name);

  let [release, write] = [null, null];
  await new Promise((answered) => {
    beforeNextAnswer = () =>
      new Promise((resolve) => {
        release = resolve;
        answered();
      });
    write = createCipher({ keys }).encrypt('under version 1');
  });
  vault.rotateKey(keyName);
  const onResult = () => {
    release();
    return write;
  };
  expect(await rotate(files, { concurrency: 1, onResult })).toMatchObject({ ...none, rotated: 2 });

  vault.calls.length = 0;
  expect(await rotate(files)).toMatchObject({ current: 2 });
  expect(vault.calls).toEqual(['encrypt']);
});
