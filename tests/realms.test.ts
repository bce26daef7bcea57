// Jest runs a test in a realm of its own, so a user's Date, bytes or object may not be an instance of our classes.

import { runInNewContext } from 'node:vm';
import { createCipher } from '@acs/crypto';
import { createFields, generateKeyset } from '@acs/fields';
import { activeRecord, attrEncrypted, blindIndex, lockbox } from '@acs/fields-rails';
import { rawKey } from '@acs/provider-env';
import { sweep } from '@acs/rotation';
import { createStorage } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';
import { sampleBytes } from '@acs/testkit';
import { temporaryFolder } from '@acs/testkit/node';
import { expect, test } from 'vitest';

const cipher = createCipher({ keys: rawKey(runInNewContext('new Uint8Array(32).fill(7)')) });
const DATE = 'new Date(86400000)';
const BYTES = 'Uint8Array.of(1, 255)';
const OBJECT = '({ list: [1, { a: "b" }] })';
const KEY = Buffer.from(sampleBytes(32)).toString('hex');

/** What `work` gives for a value from another realm must be what it gives for the same value from this one. */
async function expectSame(code, work) {
  const here = new Function(`return ${code}`)();
  expect(await work(runInNewContext(code))).toEqual(await work(here));
}

test.each([
  ['date', DATE],
  ['bytes', BYTES],
  ['json', OBJECT],
])('a %s column', async (type, code) => {
  const fields = createFields({ cipher, keyset: await generateKeyset(cipher) });
  await fields.load();
  await expectSame(code, fields.column({ table: 't', column: 'c', type, deterministic: true }).encrypt);
});

test.each([
  ['Lockbox, a date', DATE, () => lockbox({ key: KEY, type: 'date' })],
  ['Lockbox, bytes', BYTES, () => lockbox({ key: KEY, type: 'binary' })],
  ['Lockbox, a hash', OBJECT, () => lockbox({ key: KEY, type: 'hash' })],
  ['Active Record, bytes', BYTES, () => activeRecord({ primaryKeys: [KEY], keyDerivationSalt: 's', type: 'binary' })],
  [
    'attr_encrypted, Marshal',
    `({ at: ${DATE}, bytes: ${BYTES} })`,
    () => attrEncrypted({ keyHex: KEY, marshal: true }),
  ],
])('%s', (_name, code, make) => {
  const scheme = make();
  return expectSame(code, (value) => scheme.decrypt(scheme.encrypt(value)));
});

test('a blind index of a date', () =>
  expectSame(DATE, blindIndex({ key: KEY, algorithm: 'pbkdf2_sha256', type: 'date' }).index));

test('a file, its metadata and its context, and the date of a sweep', async () => {
  const driver = fsDriver({ root: temporaryFolder() });
  const files = createStorage({ driver, cipher });
  await expectSame(`[${BYTES}, { metadata: { a: 'b' }, context: { c: 'd' } }]`, async ([bytes, options]) => {
    await files.put('a', bytes, options);
    const file = await files.get('a', { context: options.context });
    return [file.metadata, await file.bytes()];
  });
  await expectSame(DATE, (before) => sweep(files, { before }));
  await expectSame(DATE, (before) => driver.sweep({ before }));
});
