import { createCipher } from '@acs/crypto';
import { providerChecks } from '@acs/crypto/testing';
import { awsKmsKey } from '@acs/provider-aws-kms';
import { rotate } from '@acs/rotation';
import { createStorage, memoryDriver } from '@acs/storage';
import { flip } from '@acs/testkit';
import { startAwsKms } from '@acs/testkit/aws-kms';
import { startMotoKms } from '@acs/testkit/real-key-services';
import {
  CreateAliasCommand,
  DecryptCommand,
  DescribeKeyCommand,
  EncryptCommand,
  GenerateDataKeyCommand,
  ReEncryptCommand,
  UpdateAliasCommand,
} from '@aws-sdk/client-kms';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';

const moto = await startMotoKms();
afterAll(moto.close);
const { client } = moto;
const [arn, otherArn] = [await moto.createKey(), await moto.createKey()];
await client.send(new CreateAliasCommand({ AliasName: 'alias/files', TargetKeyId: arn }));
const key = (keyId, options = {}) => awsKmsKey({ client, keyId, ...options });

describe.each([
  ['an ARN', arn],
  ['a bare id', arn.split('/')[1]],
  ['an alias', 'alias/files'],
])('published checks, by %s', (_, keyId) => {
  for (const { name, run } of providerChecks({ key: () => key(keyId), otherKey: () => key(otherArn) })) test(name, run);
});

/** Stores a file under `from`, rotates it to `to`, and gives the ARNs that its header then names. */
async function moved(from, to, previousKeys = from, meanwhile = async () => {}) {
  const driver = memoryDriver();
  const under = (options) => createStorage({ driver, cipher: createCipher(options), context: (name) => ({ name }) });
  await under({ keys: from }).put('a', 'text');
  await meanwhile();
  expect(await rotate(under({ keys: to, previousKeys }))).toMatchObject({ rotated: 1, failed: 0 });
  const file = await under({ keys: to }).get('a');
  expect(await file.text()).toBe('text');
  return file.encryption.keys.map(({ keyId }) => keyId);
}

test('a file moves to a key in another Region', async () => {
  const ireland = moto.connect('eu-west-1');
  const target = await moto.createKey(ireland);
  expect(await moved(key(arn), key(target, { client: ireland }))).toEqual([target]);
});

test('a file follows an alias that has just been repointed', async () => {
  const AliasName = 'alias/moving';
  await client.send(new CreateAliasCommand({ AliasName, TargetKeyId: arn }));
  const alias = key(AliasName);
  const repoint = () => client.send(new UpdateAliasCommand({ AliasName, TargetKeyId: otherArn }));
  expect(await moved(alias, alias, key(arn), repoint)).toEqual([otherArn]);
});

test('the stand-in answers as moto does, in all that moto checks', async () => {
  const standIn = await startAwsKms();
  onTestFinished(standIn.close);

  async function answers(client, arns) {
    const [KeyId, DestinationKeyId] = arns;
    const [Plaintext, EncryptionContext] = [Uint8Array.of(1, 2, 3), { a: '1', b: '2' }];
    const { CiphertextBlob } = await client.send(new EncryptCommand({ KeyId, Plaintext, EncryptionContext }));
    const moving = { CiphertextBlob, SourceKeyId: KeyId, DestinationKeyId };
    const commands = [
      new DescribeKeyCommand({ KeyId: KeyId.split('/')[1] }),
      new DescribeKeyCommand({ KeyId: 'alias/missing' }),
      new GenerateDataKeyCommand({ KeyId, KeySpec: 'AES_256' }),
      new GenerateDataKeyCommand({ KeyId }),
      new EncryptCommand({ KeyId: KeyId.replace(/.{12}$/, '0'.repeat(12)), Plaintext }),
      new EncryptCommand({ KeyId, Plaintext: new Uint8Array(4097) }),
      new DecryptCommand({ KeyId, CiphertextBlob, EncryptionContext: { b: '2', a: '1' } }),
      new DecryptCommand({ KeyId, CiphertextBlob }),
      new DecryptCommand({ KeyId, CiphertextBlob: flip(CiphertextBlob, -1), EncryptionContext }),
      new ReEncryptCommand({ ...moving, SourceEncryptionContext: EncryptionContext }),
      new ReEncryptCommand(moving),
    ];
    const summary = (reply) => [arns.indexOf(reply.KeyId ?? reply.KeyMetadata.Arn), reply.Plaintext?.length];
    return Promise.all(commands.map((command) => client.send(command).then(summary, ({ name }) => name)));
  }
  const imitated = await answers(standIn.client, [standIn.createKey(), standIn.createKey()]);
  expect(imitated).toEqual(await answers(client, [arn, otherArn]));
});
