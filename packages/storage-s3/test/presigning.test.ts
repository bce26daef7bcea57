import { s3Driver } from '@acs/storage-s3';
import { codeOf } from '@acs/testkit';
import { GetObjectCommand, S3Client, UploadPartCommand } from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';

const credentials = { accessKeyId: 'dummy', secretAccessKey: 'dummy', sessionToken: "a token/with+odd='characters'!" };
const [Bucket, Key, UploadId] = ['my-files', "a b/é+%20?#'(1)", 'an~id/with+odd=characters'];
const options = { expiresInSeconds: 60 };

/** Signing needs no network, and these clients have none. */
const requestHandler = { handle: () => Promise.reject(new Error('Signing must send nothing.')) };
const clientWith = (config) => new S3Client({ region: 'eu-west-1', credentials, requestHandler, ...config });
const partsOf = (address) => {
  const { origin, pathname, searchParams } = new URL(address);
  return [origin, pathname, [...searchParams].sort()];
};

beforeEach(() => vi.useFakeTimers({ toFake: ['Date'] }));
afterEach(() => vi.useRealTimers());

describe.each([
  ['Amazon', {}],
  ['transfer acceleration', { useAccelerateEndpoint: true }],
  ['R2', { region: 'auto', endpoint: 'https://account.r2.cloudflarestorage.com' }],
  ['a path and a port', { endpoint: 'http://127.0.0.1:9000/s3', forcePathStyle: true }],
])("for %s, a URL is the one that AWS's presigner makes", (name, config) => {
  const { presigning } = s3Driver({ client: clientWith(config), bucket: Bucket }).multipart;
  // With its defaults, that presigner signs the checksum of an empty body into a part's URL.
  const plain = { requestChecksumCalculation: 'WHEN_REQUIRED', responseChecksumValidation: 'WHEN_REQUIRED' };
  const reference = clientWith({ ...config, ...plain });

  test('for a part', async () => {
    const [, { url, headers }] = await presigning.signParts({ key: Key, id: UploadId, metadata: {} }, [7, 5], options);
    const command = new UploadPartCommand({ Bucket, Key, UploadId, PartNumber: 2, ContentLength: 5 });
    const addHeaders = (next) => (args) => {
      Object.assign(args.request.headers, headers);
      return next(args);
    };
    command.middlewareStack.add(addHeaders, { step: 'build' });
    const unhoistableHeaders = new Set(Object.keys(headers));
    expect(partsOf(url)).toEqual(
      partsOf(await getSignedUrl(reference, command, { expiresIn: 60, unhoistableHeaders })),
    );
    expect(new URL(url).searchParams.get('X-Amz-SignedHeaders')).toMatch(/^content-length;host/);
    if (name === 'R2') expect(headers).toEqual({});
  });

  test('for a read', async () => {
    const { url, headers } = await presigning.signRead(Key, 'abc-2', options);
    const command = new GetObjectCommand({ Bucket, Key, IfMatch: '"abc-2"' });
    expect(partsOf(url)).toEqual(partsOf(await getSignedUrl(reference, command, { expiresIn: 60 })));
    expect(headers).toEqual({ 'if-match': '"abc-2"' });
  });
});

test("on Amazon a part's URL needs no header", async () => {
  const { presigning } = s3Driver({ client: clientWith({}), bucket: Bucket }).multipart;
  expect((await presigning.signParts({ key: Key, id: UploadId, metadata: {} }, [1], options))[0].headers).toEqual({});
});

test('signingClient chooses the address, and missing credentials are a coded error', async () => {
  const signRead = (signingClient) =>
    s3Driver({ client: clientWith({}), bucket: Bucket, signingClient }).multipart.presigning.signRead(
      'a',
      '1',
      options,
    );
  const { url } = await signRead(clientWith({ endpoint: 'https://files.example', forcePathStyle: true }));
  expect(url).toMatch(/^https:\/\/files\.example\/my-files\/a\?/);
  expect(await codeOf(signRead(clientWith({ credentials: () => Promise.reject(new Error('None.')) })))).toBe(
    'storage_failed',
  );
  expect(await codeOf(() => signRead('https://files.example'))).toBe('invalid_argument');
});
