// An audit is asked about a key by another name than the one in the header.

import { ageKey } from '@acs/provider-age';
import { awsKmsKey } from '@acs/provider-aws-kms';
import { azureKey } from '@acs/provider-azure-keyvault';
import { gcpKmsKey } from '@acs/provider-gcp-kms';
import { vaultKey } from '@acs/provider-vault';
import { audit } from '@acs/rotation';
import { startAwsKms } from '@acs/testkit/aws-kms';
import { afterAll, describe, expect, test } from 'vitest';
import { newKey, oldKey, setUp } from './set-up.js';

const kms = await startAwsKms();
afterAll(() => kms.close());

/** Whether an audit clears each of `keys`, in a store whose one file is under `key`. */
async function cleared(key, keys) {
  const files = setUp().under({ keys: key });
  await files.put('a', 'x');
  return Promise.all(keys.map(async (dependsOn) => (await audit(files, { dependsOn })).dependsOnKey === 'no'));
}

async function expectAnswers(key, { same, different }) {
  expect(await cleared(key, same)).toEqual(same.map(() => false));
  expect(await cleared(key, different)).toEqual(different.map(() => true));
}

/** Writes slots with this provider and key id. Comparing names needs no service. */
const slotOf = (id, keyId) => ({
  ...oldKey,
  id,
  wrap: async (dataKey, call) => ({ ...(await oldKey.wrap(dataKey, call)), keyId }),
});
const refuse = () => Promise.reject(Object.assign(new Error('Denied.'), { code: 403, statusCode: 403 }));

describe('Vault', () => {
  const fetch = async () => new Response('{}', { status: 403 });
  const key = (options) => vaultKey({ url: 'http://127.0.0.1', token: 't', fetch, keyName: 'files', ...options });

  test.each(['transit/files', 'prod:transit/files', 'eu/prod:acme/transit/files'])('%s', (keyId) =>
    expectAnswers(slotOf('vault', keyId), {
      same: [
        ...[{}, { label: 'prod' }, { label: 'test' }, { namespace: 'acme' }, { keyName: 'Files' }].map(key),
        key({ mount: 'admin/acme/transit' }),
        ...['transit/files', 'test:transit/files', 'vault:files', 'transit/keys/files', 'transit/files:v2'],
      ],
      different: [
        ...[{ keyName: 'files2' }, { keyName: 'my-files', label: 'prod' }, { mount: 'other' }].map(key),
        ...['transit/files2', 'prod:other/files', 'vault:other'],
      ],
    }),
  );

  test('another namespace has other keys', () =>
    expectAnswers(slotOf('vault', 'acme/transit/files'), { same: [], different: [key({ namespace: 'beta' })] }));
});

test("Google: a project's number may be any project's id", async () => {
  const name = (project, key = 'k') => `projects/${project}/locations/eu/keyRings/r/cryptoKeys/${key}`;
  const client = { initialize: refuse };
  const bothWays = (...names) => names.flatMap((keyName) => [keyName, gcpKmsKey({ client, keyName })]);
  await expectAnswers(slotOf('gcp_kms', `${name('acme')}/cryptoKeyVersions/2`), {
    same: [...bothWays(name('1234')), `//cloudkms.googleapis.com/${name('acme')}`, `gcp-kms:${name('acme')}`],
    different: [...bothWays(name('beta'), name('1234', 'k2')), `${name('acme')}/cryptoKeyVersions/1`],
  });
  await expectAnswers(slotOf('gcp_kms', `${name('1234')}/cryptoKeyVersions/2`), {
    same: bothWays(name('acme')),
    different: bothWays(name('5678')),
  });
});

test('Azure: a vault may be reached under another host', () => {
  const [version, earlier] = ['ab'.repeat(16), 'cd'.repeat(16)];
  const bothWays = (host, keyName = 'files') => [
    `https://${host}/keys/${keyName}`,
    azureKey({ client: { vaultUrl: `https://${host}`, getKey: refuse, getCryptographyClient: refuse }, keyName }),
  ];
  const hosts = ['ACME.vault.azure.net', 'acme.privatelink.vaultcore.azure.net', 'acme.vault.azure.net.:443'];
  return expectAnswers(slotOf('azure_kv', `https://acme.vault.azure.net/keys/Files/${version}`), {
    same: [
      ...[...hosts, 'keys.example.com', '10.0.0.4'].flatMap((host) => bothWays(host)),
      ...['acme/files', 'azure-kv:acme/files', `https://restored.vault.azure.net/keys/files/${version}`],
    ],
    different: [
      ...bothWays('beta.vault.azure.net'),
      ...bothWays('keys.example.com', 'files2'),
      ...['transit/files', `https://acme.vault.azure.net/keys/files/${earlier}`],
    ],
  });
});

describe('AWS', () => {
  const key = (keyId, client = kms.client) => awsKmsKey({ client, keyId });
  const europe = kms.connect({ region: 'eu-west-1' });

  test('an alias may have pointed at any key in its Region', async () => {
    const [before, now, far] = [kms.createKey(), kms.createKey(), kms.createKey({ region: 'eu-west-1' })];
    kms.setAlias('alias/files', now);
    kms.setAlias('alias/files', far);
    await expectAnswers(key(before), {
      same: [key('alias/files'), key(before.replace('us-east-1', 'us-east-2')), `aws-kms:${before}`],
      different: [key(now), now, key('alias/files', europe)],
    });
    await expectAnswers(oldKey, { same: [], different: [key('alias/files')] });
  });

  test('a replica is the same key', () => {
    const arn = kms.createKey({ multiRegion: true });
    const replica = kms.replicateKey(arn, 'eu-west-1');
    kms.setAlias('alias/replica', replica);
    return expectAnswers(key(arn), {
      same: [replica, key(replica, europe), key(arn.split('/')[1]), key('alias/replica', europe)],
      different: [key(kms.createKey({ multiRegion: true }))],
    });
  });
});

test('a local key, by a part of its id, by where it is kept, or under another provider id', async () => {
  const { keyId } = await oldKey.wrap(new Uint8Array(32), { context: {} });
  await expectAnswers(oldKey, {
    same: [keyId.slice(0, 8), `env:${keyId}`, 'env:OLD_KEY', 'file:old.key', { ...oldKey, id: 'mine' }],
    different: [newKey, '0123456789abcdef', 'env:0123456789abcdef', { ...newKey, id: 'mine' }],
  });
});

test('either half of an age key', () => {
  const identity = ageKey('AGE-SECRET-KEY-1GFPYYSJZGFPYYSJZGFPYYSJZGFPYYSJZGFPYYSJZGFPYYSJZGFPQ4EGAEX');
  const recipient = 'age1zvkyg2lqzraa2lnjvqej32nkuu0ues2s82hzrye869xeexvn73equnujwj';
  return expectAnswers(ageKey(recipient), {
    same: [identity, ageKey(recipient.toUpperCase()), 'age:key.txt'],
    different: [oldKey],
  });
});

test('a slot that names no key opens with a key of its provider', () =>
  expectAnswers(slotOf('env', ''), { same: [oldKey, '0123456789abcdef'], different: [] }));

test('a custom provider says what may be its key', () => {
  const custom = (name) => ({ ...oldKey, id: 'hsm', match: async () => 'other', mayMatch: async (id) => id === name });
  return expectAnswers(slotOf('hsm', 'slot-7'), {
    same: [custom('slot-7'), 'hsm:slot-7'],
    different: [custom('slot-8'), 'slot-8'],
  });
});
