import { awsKmsKey } from '@acs/provider-aws-kms';
import { rotate } from '@acs/rotation';
import { codeOf } from '@acs/testkit';
import { startAwsKms } from '@acs/testkit/aws-kms';
import { expect, onTestFinished, test } from 'vitest';
import { content, setUp } from './set-up.js';

test('a row names the KMS key that its version 1 file is under, and is not changed on a guess', async () => {
  const aws = await startAwsKms();
  onTestFinished(aws.close);
  const [oldArn, newArn] = [aws.createKey(), aws.createKey()];
  const [from, to] = [oldArn, newArn].map((keyId) => awsKmsKey({ client: aws.client, keyId }));
  const { blobs, driver } = setUp({ cipher: { format: 1, keys: from }, kmsKeyId: oldArn });
  const row = await blobs.put(content, { filename: 'a' });
  const later = setUp({ driver, cipher: { format: 1, keys: to, previousKeys: from }, kmsKeyId: newArn });
  const metadata = async () => JSON.parse(await later.blobs.metadataFor(row));

  expect(await metadata()).toMatchObject({ provider_id: 'aws_kms', kms_key_id: oldArn });
  await rotate(later.files);
  expect(await metadata()).toMatchObject({ provider_id: 'aws_kms', kms_key_id: newArn });
  aws.disableKey(newArn);
  expect(await codeOf(metadata())).toBe('key_provider_failed');
});
