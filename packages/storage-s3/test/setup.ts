import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { s3Driver } from '@acs/storage-s3';
import { join, MiB, sampleBytes, sha256, toArray } from '@acs/testkit';
import { startS3StandIn } from '@acs/testkit/s3';
import { faults } from '@acs/testkit/server';
import { onTestFinished } from 'vitest';

export const cipher = createCipher({ keys: rawKey(sampleBytes(32)) });
export const partSize = 5 * MiB;
/** Takes two parts. */
export const large = sampleBytes(partSize + 1000);
export const small = sampleBytes(1000, 2);

export async function* bodyOf(bytes, finish?) {
  yield bytes;
  await finish?.();
}

/** A driver on a server, with shorthands. */
export function using(s3, options = {}) {
  const driver = s3Driver({ client: s3.client, bucket: s3.bucket, partSize, ...options });
  const read = async (key, call = {}) => join(...(await toArray((await driver.read(key, call)).body as never)));
  return {
    ...s3,
    driver,
    files: createStorage({ driver, cipher }),
    read,
    holds: async (key, bytes) => (await sha256(await read(key))) === (await sha256(bytes)),
    async write(key, bytes, call = {}) {
      await driver.write(key, bodyOf(bytes), { metadata: {}, ...call });
      return driver.stat(key, {});
    },
  };
}

/** A driver on a stand-in that this test has to itself. */
export async function standIn(options = {}) {
  const s3 = await startS3StandIn();
  onTestFinished(s3.close);
  return using(s3, options);
}

export const errorAnswer = (status, code, message = code) =>
  faults.answer(status, `<Error><Code>${code}</Code><Message>${message}</Message></Error>`);

export const isScratch = ({ url }) => url.pathname.includes('/.acs/');
export const isPart = (number) => (seen) => seen.url.searchParams.get('partNumber') === `${number}` && !isScratch(seen);
/** Whether a request is one that makes a write take effect. */
export const isCommit = (seen) =>
  !isScratch(seen) && seen.method === (seen.url.searchParams.has('uploadId') ? 'POST' : 'PUT');

/** Each way to replace the object `a`, with the bytes that it needs there and the request that it relies on. */
export const replacements = [
  {
    name: 'a small write',
    bytes: small,
    method: 'PutObject',
    replace: (driver, source, call?) => rewrite(driver, small.subarray(1), source, call),
  },
  {
    name: 'a large write',
    bytes: small,
    method: 'CompleteMultipartUpload',
    replace: (driver, source, call?) => rewrite(driver, large, source, call),
  },
  {
    name: 'a splice',
    bytes: large,
    method: 'CompleteMultipartUpload',
    replace: (driver, source, call?) => driver.splice('a', 10, small, { source, ...call }),
  },
  {
    name: 'a metadata update',
    bytes: large,
    method: 'CopyObject',
    replace: (driver, source, call?) =>
      driver.updateMetadata('a', { ...source.metadata, added: '1' }, { source, ...call }),
  },
];

function rewrite(driver, bytes, source, call) {
  const { contentType, metadata, version } = source;
  return driver.write('a', bodyOf(bytes), { contentType, metadata, ifVersion: version, replacing: source, ...call });
}
