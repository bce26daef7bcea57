import { createCipheriv } from 'node:crypto';
import { inspect } from 'node:util';
import { createCipher } from '@acs/crypto';
import { activeRecord, attrEncrypted, lockbox } from '@acs/fields-rails';
import { rawKey } from '@acs/provider-env';
import { migrate } from '@acs/rotation';
import { createStorage, memoryDriver } from '@acs/storage';
import { codeOf, failureOf, fromHex, MiB, sampleBytes, watchedStream } from '@acs/testkit';
import { expect, test } from 'vitest';
import { vector } from './vectors.js';

const key = sampleBytes(32);
const rails = vector('active-record sha256/email');

test.each([
  [lockbox, undefined],
  [lockbox, { key, keyy: 1 }],
  [lockbox, { key, tableHex: '00' }],
  [lockbox, { key, keyHex: '00'.repeat(32) }],
  [lockbox, { key: 'hunter2' }],
  [lockbox, { masterKey: key, table: 'users' }],
  [lockbox, { key, previousVersions: [{ type: 'json' }] }],
  [lockbox, { key, algorithm: 'xsalsa20', associatedData: 'a' }],
  [lockbox, { algorithm: 'hybrid', encryptionKey: new Uint8Array(64) }],
  [attrEncrypted, { key: undefined }],
  [attrEncrypted, { key: 'hunter2' }],
  [attrEncrypted, { keyHex: 'hunter2' }],
  [attrEncrypted, { key: 'ab'.repeat(32) }],
  [attrEncrypted, { key, iv: '123456789012' }],
  [activeRecord, { primaryKeys: ['hunter2'] }],
  [activeRecord, { ...rails.options, deterministic: true }],
  [activeRecord, { ...rails.options, hashDigest: 'hunter2' }],
])('refuses bad options %#', async (create, options) => {
  const error = await failureOf(() => create(options));
  expect(error.code).toBe('invalid_argument');
  expect(inspect(error)).not.toContain('hunter2');
});

test.each([
  ['inet', '10.1.2.3', '10.1.2.3'],
  ['inet', '2001:db8::1/64', '2001:db8::1/64'],
  ['inet', '::ffff:1.2.3.4', '::ffff:1.2.3.4'],
  ['time', '08:15:30', '08:15:30.000000000'],
  ['decimal', 12, '12.0'],
  ['datetime', '2021-07-04 20:05:09+02:00', new Date('2021-07-04T18:05:09Z')],
])('writes the Lockbox %s %s', (type, value, read) => {
  expect(lockbox({ key, type }).decrypt(lockbox({ key, type }).encrypt(value))).toEqual(read);
});

test.each([
  ['integer', 2n ** 63n],
  ['integer', 1.5],
  ['date', '2021-02-30'],
  ['date', new Date(Number.NaN)],
  ['string', {}],
  ['string', '\ud800'],
  ['hash', { at: new Map() }],
])('refuses to write a wrong %s', async (type, value) =>
  expect(await codeOf(() => lockbox({ key, type }).encrypt(value))).toBe('invalid_argument'),
);

test('hybrid encrypts with no decryption key', async () => {
  const { codec } = vector('lockbox hybrid/email');
  const writer = codec({ decryptionKey: undefined });
  expect(codec({ encryptionKey: undefined }).decrypt(writer.encrypt('a'))).toBe('a');
  expect(await codeOf(() => writer.decrypt(writer.encrypt('a')))).toBe('invalid_argument');
});

test('a previous version with no key has the current one', () => {
  const { codec, stored, plaintext } = vector('lockbox xsalsa20/email');
  expect(codec({ algorithm: 'aes-gcm', previousVersions: [{ algorithm: 'xsalsa20' }] }).decrypt(stored)).toBe(
    plaintext,
  );
});

test('migrate converts Lockbox files, and leaves whole what it cannot read', async () => {
  const { codec, stored, plaintextHex } = vector('lockbox file/active-storage');
  const [driver, cipher] = [memoryDriver(), createCipher({ keys: rawKey(key) })];
  const plain = createStorage({ driver, cipher, encryptUploads: false, readPlaintext: true });
  await plain.put('license', stored);
  await plain.put('other', 'not Lockbox');
  const files = createStorage({ driver, cipher });
  expect(await migrate(files, { decode: codec().decodeFile })).toMatchObject({ migrated: 1, failed: 1 });
  expect(await (await files.get('license')).bytes()).toEqual(fromHex(plaintextHex));
  expect(await (await plain.get('other')).text()).toBe('not Lockbox');
});

test('stops reading a file at maxFileSize', async () => {
  const body = watchedStream([new Uint8Array(60), new Uint8Array(60)], 'hang');
  expect(await codeOf(lockbox({ key, maxFileSize: 100 }).decodeFile(body.stream))).toBe('limit_exceeded');
  expect(body.cancelled).toBe(true);
});

test("hides what a key's function throws", async () => {
  const codec = attrEncrypted({ key: ({ secret }) => JSON.parse(secret) });
  const error = await failureOf(() => codec.encrypt('a', { record: { secret: 'hunter2' } }));
  expect(error.code).toBe('invalid_argument');
  expect(inspect(error)).not.toContain('hunter2');
  expect(await codeOf(() => codec.encrypt('a'))).toBe('invalid_argument');
});

test('reads, and never writes, the zero IV of attr_encrypted 2', async () => {
  const cipher = createCipheriv('aes-256-gcm', key, new Uint8Array(12));
  const value = Buffer.concat([cipher.update('old'), cipher.final(), cipher.getAuthTag()]);
  const codec = attrEncrypted({ key, v2GcmIv: true });
  expect(codec.decrypt({ value, iv: sampleBytes(12) })).toBe('old');
  expect(await codeOf(() => codec.encrypt('new'))).toBe('unsupported');
});

test('writes columns in each encoding of attr_encrypted', () => {
  const write = (more) => attrEncrypted({ key, mode: 'per_attribute_iv_and_salt', ...more }).encrypt('a');
  expect(Object.values(write()).join()).toMatch(/^.{24}\n,.{16}\n,_.{24}\n$/);
  expect(Object.values(write({ encode: 'm0', encodeIv: 'm0', encodeSalt: 'hex' })).join()).toMatch(
    /^.{24},.{16},[\da-f]{16}$/,
  );
  expect(write({ encodeIv: false }).iv).toHaveLength(12);
});

test('caps what it inflates', async () => {
  const stored = rails.codec().encrypt('a'.repeat(MiB));
  expect(await codeOf(() => rails.codec({ maxInflatedSize: MiB - 1 }).decrypt(stored))).toBe('limit_exceeded');
  expect(rails.codec({ maxInflatedSize: MiB }).decrypt(stored)).toHaveLength(MiB);
});

test('reads unencrypted data on request, but no message as such', async () => {
  const codec = rails.codec({ supportUnencryptedData: true, primaryKeys: 'wrong' });
  expect(codec.decrypt('{"p":"a"}')).toBe('{"p":"a"}');
  expect(await codeOf(() => rails.codec().decrypt('plain'))).toBe('invalid_format');
  expect(await codeOf(() => codec.decrypt(rails.stored))).toBe('authentication_failed');
  for (let end = 6; end < rails.stored.length; end++)
    expect(await codeOf(() => codec.decrypt(rails.stored.slice(0, end)))).toBe('invalid_format');
});

test('with no hashDigest, writes SHA1 and reads and finds both', () => {
  const [sha1, sha256] = ['sha1', 'sha256'].map((digest) => vector(`active-record ${digest}/deterministic-email`));
  expect(sha1.codec({ hashDigest: undefined }).encrypt(sha1.plaintext)).toBe(sha1.stored);
  const codec = sha256.codec({ hashDigest: undefined, storeKeyReferences: true, supportUnencryptedData: true });
  expect(codec.decrypt(JSON.parse(sha256.stored))).toBe(sha256.plaintext);
  expect(codec.lookup(sha256.plaintext)).toEqual(expect.arrayContaining([sha256.stored, sha256.plaintext]));
});
