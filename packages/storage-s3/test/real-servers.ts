import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { toArray } from '@acs/testkit';
import { CreateBucketCommand, PutObjectCommand } from '@aws-sdk/client-s3';
import { expect } from 'vitest';
import { using } from './setup.js';

/** A new driver on a new bucket. `seed` stores objects as another tool would, with no checks. */
export async function freshBucket(s3, options = {}) {
  const bucket = `b-${crypto.randomUUID()}`;
  await s3.client.send(new CreateBucketCommand({ Bucket: bucket }));
  const direct = s3.connect({ endpoint: s3.directEndpoint });
  const place = using({ ...s3, bucket }, options);
  return {
    ...place,
    async seed(keys, bodyFor: (key: string) => unknown = (key) => key) {
      for (const Key of keys)
        await direct.send(new PutObjectCommand({ Bucket: bucket, Key, Body: await bodyFor(Key) }));
    },
    keys: async (call = {}) => (await toArray(place.driver.list(call))).map(({ key }) => key),
  };
}

export const inByteOrder = (keys) => keys.toSorted((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));

/** A client with temporary MinIO credentials that allow only these actions. */
export async function minioClientFor(s3, Action, Condition = undefined) {
  const Statement = [{ Effect: 'Allow', Action, Resource: ['arn:aws:s3:::*'], Condition }];
  const Policy = { Version: '2012-10-17', Statement };
  const form = new URLSearchParams({ Action: 'AssumeRole', Version: '2011-06-15', Policy: JSON.stringify(Policy) });
  const user = `${s3.env.AWS_ACCESS_KEY_ID}:${s3.env.AWS_SECRET_ACCESS_KEY}`;
  const signed = ['--aws-sigv4', 'aws:amz:us-east-1:sts', '-u', user];
  const url = `${s3.directEndpoint}/`;
  const { stdout } = await promisify(execFile)('curl', ['-fsS', '--noproxy', '*', ...signed, '-d', `${form}`, url]);
  const [accessKeyId, secretAccessKey, sessionToken] = ['AccessKeyId', 'SecretAccessKey', 'SessionToken'].map(
    (name) => new RegExp(`<${name}>(.*?)<`).exec(stdout)[1],
  );
  return s3.connect({ credentials: { accessKeyId, secretAccessKey, sessionToken } });
}

/** Sweeps five uploads through a client that asks for two at a time. */
export async function expectUploadsToPage(s3) {
  const client = s3.connect();
  const shorten =
    (next, { commandName }) =>
    (args) =>
      next(commandName === 'ListMultipartUploadsCommand' ? { ...args, input: { ...args.input, MaxUploads: 2 } } : args);
  client.middlewareStack.add(shorten, { step: 'initialize' });
  const { driver } = await freshBucket(s3, { client });
  for (const key of ['a', 'a', 'b/c', 'd +%20é', 'e']) await driver.multipart.begin(key, { metadata: {} });
  expect(await driver.sweep({ before: new Date(Date.now() + 3_600_000) })).toBe(5);
}
