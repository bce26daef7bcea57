import { ageKey } from '@acs/provider-age';
import { awsKmsKey } from '@acs/provider-aws-kms';
import { azureKey } from '@acs/provider-azure-keyvault';
import { gcpKmsKey } from '@acs/provider-gcp-kms';
import { vaultKey } from '@acs/provider-vault';
import { audit, rotate } from '@acs/rotation';
import { startAwsKms } from '@acs/testkit/aws-kms';
import { startAzureKeyVault } from '@acs/testkit/azure-keyvault';
import { startGcpKms } from '@acs/testkit/gcp-kms';
import { startVault } from '@acs/testkit/vault';
import { afterAll, expect, test } from 'vitest';
import { none, oldKey, run, setUp, textOf } from './set-up.js';

const services = await Promise.all([startAwsKms(), startGcpKms(), startAzureKeyVault(), startVault()]);
const [aws, gcp, azure, vault] = services;
afterAll(() => Promise.all(services.map((service) => service.close())));

const clouds = [
  { name: 'AWS', service: aws, key: (keyId) => awsKmsKey({ client: aws.client, keyId }) },
  { name: 'Google', service: gcp, key: (keyName) => gcpKmsKey({ client: gcp.client, keyName }) },
  { name: 'Azure', service: azure, key: (keyName) => azureKey({ client: azure.client, keyName }) },
  { name: 'Vault', service: vault, key: (keyName) => vaultKey({ url: vault.url, token: vault.token, keyName }) },
];
const names = ['a', 'b', 'c'];
const takeCalls = () => services.flatMap(({ calls }) => calls.splice(0));

/** Three files under a cipher with these options, and a way to see them under others. */
async function filesUnder(options) {
  const { under } = setUp();
  const first = under(options);
  for (const name of names) await first.put(name, name);
  takeCalls();
  return under;
}

async function expectToOpen(files) {
  for (const name of names) expect(await textOf(files, name)).toBe(name);
}

async function expectNothingLeft(files) {
  takeCalls();
  expect(await rotate(files)).toEqual({ ...none, rotated: 0, current: 3 });
  expect(takeCalls().filter((call) => /decrypt|unwrap|reencrypt/i.test(call))).toEqual([]);
}

test.each([1, 2])('between AWS keys, version %i needs only ReEncrypt', async (format) => {
  const arns = [aws.createKey(), aws.createKey()];
  const [from, to] = arns.map(clouds[0].key);
  const under = await filesUnder({ keys: from, format, segmentSize: undefined });
  const during = under({ keys: to, previousKeys: from });
  expect(await rotate(during)).toEqual({ ...none, rotated: 3 });
  expect(takeCalls()).toEqual(['ReEncrypt', 'ReEncrypt', 'ReEncrypt']);
  aws.disableKey(arns[0]);
  await expectToOpen(under({ keys: to }));
  if (format === 2) await expectNothingLeft(during);
  else expect(await rotate(during)).toMatchObject({ current: 3 });
});

test.each(clouds.map((from, index) => [from.name, clouds[(index + 1) % 4].name, from, clouds[(index + 1) % 4]]))(
  'files move from %s to %s',
  async (_from, _to, source, target) => {
    const name = source.service.createKey();
    const [from, to] = [source.key(name), target.key(target.service.createKey())];
    const under = await filesUnder({ keys: from });
    const during = under({ keys: to, previousKeys: from });
    expect((await audit(during, { dependsOn: from })).dependsOnKey).toBe('yes');
    expect(await rotate(during)).toEqual({ ...none, rotated: 3 });
    await expectNothingLeft(during);
    expect((await audit(during, { dependsOn: from })).dependsOnKey).toBe('no');
    source.service.disableKey(name);
    await expectToOpen(under({ keys: to }));
    expect((await audit(during, { dependsOn: source.key(name) })).dependsOnKey).toBe('no');
    await expectNothingLeft(under({ keys: to, previousKeys: source.key(name) }));
  },
);

test.each(clouds.slice(1))('a new version of a key in $name is taken up without force', async ({ service, key }) => {
  const name = service.createKey();
  const under = await filesUnder({ keys: key(name) });
  service.rotateKey(name);
  const files = under({ keys: key(name) });
  expect(await rotate(files)).toEqual({ ...none, rotated: 3 });
  service.disableKey(name, 1);
  await expectNothingLeft(under({ keys: key(name) }));
  await expectToOpen(files);
});

test('an age public key alone needs allowUnverified', async () => {
  // The identity is 32 bytes of 0x42.
  const identity = ageKey('AGE-SECRET-KEY-1GFPYYSJZGFPYYSJZGFPYYSJZGFPYYSJZGFPYYSJZGFPYYSJZGFPQ4EGAEX');
  const recipient = ageKey('age1zvkyg2lqzraa2lnjvqej32nkuu0ues2s82hzrye869xeexvn73equnujwj');
  const under = await filesUnder({ keys: oldKey });
  const during = under({ keys: recipient, previousKeys: oldKey });
  expect((await run(rotate, during)).ended).toEqual({ a: 'unsupported', b: 'unsupported', c: 'unsupported' });
  await expectToOpen(under({ keys: oldKey }));
  expect(await rotate(during, { allowUnverified: true })).toEqual({ ...none, rotated: 3 });
  await expectNothingLeft(during);
  await expectToOpen(under({ keys: identity }));
});
