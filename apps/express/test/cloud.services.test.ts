import { readdirSync } from 'node:fs';
import { startAwsKms } from '@acs/testkit/aws-kms';
import { temporaryFolder } from '@acs/testkit/node';
import { startRedis } from '@acs/testkit/redis';
import { startS3StandIn } from '@acs/testkit/s3';
import { expect, onTestFinished, test } from 'vitest';
import { beginUpload, newKey, rotateKeys, start } from './start.js';

test('variables move the app to Redis and to stand-ins for S3 and KMS, with nothing on its disk', async () => {
  const [s3, kms, redis] = await Promise.all([startS3StandIn(), startAwsKms(), startRedis()]);
  for (const service of [s3, kms, redis]) onTestFinished(() => service.close());
  const [cwd, oldKey, nextKey] = [temporaryFolder(), kms.createKey(), kms.createKey()];
  const env = {
    ...s3.env,
    AWS_ENDPOINT_URL_KMS: kms.server.url,
    ACS_S3_BUCKET: s3.bucket,
    ACS_REDIS_URL: redis.url,
    ACS_LINK_SECRET: newKey(),
  };
  const first = await start(cwd, { ...env, ACS_KMS_KEY: oldKey });
  const send = await beginUpload(first, 'a', 6);
  await send(first, 0, 'abc');
  const second = await start(cwd, { ...env, ACS_KMS_KEY: nextKey, ACS_PREVIOUS_KMS_KEYS: oldKey });
  await send(second, 3, 'def');
  expect(await rotateKeys(second)).toMatchObject({ rotated: 1, failed: 0 });
  const { encryption, firstBytes } = await second.json('GET', '/stored/a');
  expect([encryption.keys, firstBytes.slice(0, 8)]).toEqual([[{ provider: 'aws_kms', keyId: nextKey }], '41435301']);
  expect(await (await fetch((await second.json('POST', '/links/a')).url)).text()).toBe('abcdef');
  expect(readdirSync(cwd)).toEqual([]);
});
