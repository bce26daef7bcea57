import { codeOf, sampleBytes } from '@acs/testkit';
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
