import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createStorage, memoryDriver } from '@acs/storage';
import { codeOf, sampleBytes } from '@acs/testkit';
import { createUploads } from '@acs/uploads';
import { expect, test } from 'vitest';
import { send, setUp } from './set-up.js';

test('an upload whose state leaves out its last piece is not completed short', async () => {
  const { uploads, store, files } = setUp();
  const { id } = await uploads.create('file');
  await send(uploads, id, sampleBytes(200), 100);
  const records = store.of(id);
  const [, firstPiece] = records.keys();
  const state = JSON.parse(Buffer.from(records.get('state')));
  records.set('state', Buffer.from(JSON.stringify({ ...state, lastPiece: firstPiece })));
  expect([await codeOf(uploads.complete(id)), await files.exists('file')]).toEqual(['invalid_format', false]);
});

test('a stream that is appended to a finished upload is too long, and the upload is not called damaged', async () => {
  const { uploads } = setUp();
  const { id } = await uploads.create('file');
  await uploads.append(id, 0, sampleBytes(100));
  await uploads.complete(id);
  expect(await codeOf(uploads.append(id, 100, [sampleBytes(1)]))).toBe('invalid_argument');
  expect(await uploads.append(id, 100, [])).toEqual({ offset: 100 });
});

test('no upload begins whose file the storage would refuse to read', async () => {
  const cipher = createCipher({ keys: rawKey(sampleBytes(32)), format: 1, accept: [1] });
  const driver = memoryDriver();
  const uploads = createUploads({ storage: createStorage({ driver, cipher }) });
  expect(await codeOf(uploads.create('file'))).toBe('unsupported');
  expect((await driver.unlisted({})).unfinishedUploads).toBe(false);
});
