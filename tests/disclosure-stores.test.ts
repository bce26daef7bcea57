// A store's failure shows no plaintext and none of the store's control characters, in its causes either.

import { inspect } from 'node:util';
import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { loadEnv } from '@acs/secrets';
import { createStorage } from '@acs/storage';
import { azureDriver } from '@acs/storage-azure';
import { fsDriver } from '@acs/storage-fs';
import { gcsDriver } from '@acs/storage-gcs';
import { s3Driver } from '@acs/storage-s3';
import { failureOf, sampleBytes } from '@acs/testkit';
import { startGcs } from '@acs/testkit/gcs';
import { temporaryFolder } from '@acs/testkit/node';
import { startS3StandIn } from '@acs/testkit/s3';
import { faults } from '@acs/testkit/server';
import { BlobServiceClient } from '@azure/storage-blob';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { controlsIn, HOSTILE, leaksIn, PLAIN } from './hostile.js';

const cipher = createCipher({ keys: rawKey(sampleBytes(32)) });
const [s3, gcs] = await Promise.all([startS3StandIn(), startGcs()]);
afterAll(() => Promise.all([s3.close(), gcs.close()]));
const azure = new BlobServiceClient(`${s3.server.url}/account`, undefined, { retryOptions: { maxTries: 1 } });
const said = HOSTILE.replace('<', '&lt;');
const xml = (status, code) =>
  faults.answer(status, `<Error><Code>${code}</Code><Message>${said}</Message></Error>`, {
    'content-type': 'application/xml',
  });

describe.each([
  ['S3', s3.server, s3Driver({ client: s3.client, bucket: s3.bucket })],
  ['Google', gcs.server, gcsDriver({ client: gcs.client, bucket: gcs.bucket })],
  ['Azure', s3.server, azureDriver({ client: azure, container: 'files' })],
])('%s', (_name, server, driver) => {
  test.each([
    ['refuses', xml(403, 'AccessDenied')],
    ['finds a conflict', xml(412, 'ConditionNotMet')],
    ['drops the connection', faults.reset],
  ])('%s', async (_fault, fault) => {
    onTestFinished(server.reset);
    server.fail(fault);
    const files = createStorage({ driver, cipher, encryptUploads: false });
    const error = await failureOf(files.put('a', PLAIN));
    expect(leaksIn([error, files, driver], [PLAIN])).toEqual([]);
    expect(controlsIn(inspect(error, { depth: null }))).toEqual([]);
  });
});

test.each([
  [
    'a path that is too long',
    () =>
      createStorage({ driver: fsDriver({ root: `${temporaryFolder()}/${HOSTILE.repeat(9)}` }), cipher }).put(
        'a',
        PLAIN,
      ),
  ],
  ['a missing secrets file', () => loadEnv({ cipher, file: `${temporaryFolder()}/${HOSTILE}` })],
])('%s', async (_name, provoke) => {
  expect(controlsIn(inspect(await failureOf(provoke), { depth: null }))).toEqual([]);
});
