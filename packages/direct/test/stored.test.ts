// What an earlier release left in a bucket, a page or an email. It is also read here as the formats page describes it.

import { createDecipheriv, createHash, createHmac, hkdfSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createCipher } from '@acs/crypto';
import { open, upload } from '@acs/direct/client';
import { decodeContext, parseHeader } from '@acs/format';
import { createKeyLinks } from '@acs/http';
import { rawKey } from '@acs/provider-env';
import { readAll } from '@acs/testkit';
import { repositoryRoot } from '@acs/testkit/node';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { standIn } from './set-up.js';

const fixture = JSON.parse(readFileSync(`${repositoryRoot}/packages/testkit/vectors/stored/direct.json`, 'utf8'));
const { finished, unfinished } = fixture.tickets;
const bytesOf = (text) => Buffer.from(text, 'base64');
const linkCipher = createCipher({ keys: rawKey(fixture.linkKey) });

beforeEach(() => vi.useFakeTimers({ toFake: ['Date'], now: fixture.madeAt + 60_000 }));
afterEach(() => vi.useRealTimers());

async function restore() {
  const place = await standIn({
    cipher: { keys: rawKey(fixture.masterKey) },
    storage: { context: (key) => ({ key }) },
  });
  for (const [key, text] of Object.entries(fixture.objects))
    await place.driver.write(key, [bytesOf(text)], { metadata: {} });
  place.state.objects.get('uploads/finished é.txt').etag = JSON.parse(fixture.pass.headers['if-match']);
  const { id, key, part } = fixture.upload;
  place.state.uploads.set(id, { key, began: new Date(), parts: new Map(), headers: {}, tags: [] });
  await place.driver.multipart.writePart({ id, key, metadata: {} }, 1, bytesOf(part), {});
  const here = (message) => JSON.parse(JSON.stringify(message).replace('http://bucket.example', place.endpoint));
  return { ...place, here };
}

test.each(['as it is', 'sent again'])('a stored upload, %s, can be resumed and finished', async (how) => {
  const { direct, files, here } = await restore();
  if (how === 'sent again') await upload(here(unfinished), new Blob([fixture.text]));
  expect((await direct.resumeUpload(unfinished.id)).dataKey).toBe(unfinished.dataKey);
  const { key, contentType, metadata } = await direct.finishUpload(unfinished.id);
  expect([contentType, metadata, await (await files.get(key)).text()]).toEqual([
    'text/plain',
    { note: 'a' },
    fixture.text,
  ]);
  expect((await direct.finishUpload(finished.id)).key).toBe('uploads/finished é.txt');
});

test('a stored key link and a stored pass open their file', async () => {
  const { driver, here } = await restore();
  const response = await createKeyLinks({ url: '/', cipher: linkCipher }).serve(new Request(fixture.link), driver);
  expect([await response.text(), response.headers.get('content-disposition')]).toEqual([
    fixture.text,
    'attachment; filename="hello.txt"',
  ]);
  expect(Buffer.from(await readAll((await open(here(fixture.pass))).read())).toString()).toBe(fixture.text);
});

test('a key link is what the formats page says', async () => {
  const token = Buffer.from(new URL(fixture.link).searchParams.get('token'), 'base64url');
  const content = Buffer.from(await linkCipher.decrypt(token, { context: { acs: 'link' } }));
  const digest = createHmac('sha256', 'acs/link/header')
    .update(token.subarray(0, parseHeader(token).length))
    .digest();
  expect([content.subarray(0, 32), content.subarray(32, 64), (content.length - 64) % 256]).toEqual([
    bytesOf(finished.dataKey),
    digest,
    0,
  ]);
  expect(decodeContext(content.subarray(64))).toEqual({
    key: 'uploads/finished é.txt',
    filename: 'hello.txt',
    expires: expect.stringMatching(/^\d{10}$/),
    padding: expect.stringMatching(/^ *$/),
  });
});

test('a record is what the formats page says', () => {
  const name = createHash('sha256').update(unfinished.id).digest('hex').slice(0, 32);
  const { key, upload, etag, sealed } = JSON.parse(bytesOf(fixture.objects[`.acs/direct/${name}.record`]));
  const recordKey = Buffer.from(hkdfSync('sha256', bytesOf(unfinished.dataKey), name, 'acs/direct/record', 32));
  const decipher = createDecipheriv('aes-256-gcm', recordKey, bytesOf(sealed).subarray(0, 12));
  decipher.setAAD(Buffer.from(JSON.stringify([key, upload, etag]))).setAuthTag(bytesOf(sealed).subarray(-16));
  expect(JSON.parse(Buffer.concat([decipher.update(bytesOf(sealed).subarray(12, -16)), decipher.final()]))).toEqual({
    size: fixture.text.length,
    segmentsPerPart: 64,
    detached: false,
    contentType: 'text/plain',
    metadata: { note: 'a' },
    ifAbsent: false,
    endsAt: expect.closeTo(fixture.madeAt + 86_400_000, -4),
  });
});
