import { lockbox } from '@acs/fields-rails';
import { migrate as migrateObjects } from '@acs/rotation';
import { codeOf, failureOf, flip, sampleBytes } from '@acs/testkit';
import { describe, expect, test, vi } from 'vitest';
import { content, license, md5, rowOf, setUp } from './set-up.js';

const none = { migrated: 0, current: 0, validated: 0, skipped: 0, failed: 0 };
const decode = license.decodeFile;

async function gemBlob(driver) {
  const row = await setUp({ driver, cipher: { format: 1 } }).blobs.put(content, { filename: 'a.png' });
  return { ...row, content_type: 'image/png' };
}

test("brings the gem's files and plaintext to version 2, with their rows' types, and then changes nothing", async () => {
  const { driver, files, blobs, plant, migrate, read } = setUp({ readPlaintext: true, cipher: { format: 2 } });
  const rows = [await gemBlob(driver), await plant('abcdef', content)];
  const update = vi.fn();
  expect((await migrate(rows, { dryRun: true, update })).report).toEqual({ ...none, validated: 2 });
  expect((await migrate(rows)).report).toEqual({ ...none, migrated: 2 });
  for (const row of rows) {
    const { contentType, encryption } = await files.head(blobs.objectKey(row.key));
    expect([contentType, encryption.version, await read(row)]).toEqual(['image/png', 2, content]);
    expect(JSON.parse(row.metadata)).toMatchObject({
      encrypted: true,
      cipher_version: 2,
      kms_key_id: encryption.keys[0].keyId,
    });
  }
  expect([(await migrate(rows, { update })).report, update.mock.calls]).toEqual([{ ...none, current: 2 }, []]);
});

test('a row with no file, a wrong file or bad columns fails, and the others go on', async () => {
  const { driver, plant, plantLockbox, migrate } = setUp({ readPlaintext: true });
  const short = { ...(await gemBlob(driver)), byte_size: 6024 };
  const { report, ended } = await migrate([
    rowOf('missing', content),
    rowOf('foreign', content, { service_name: 'amazon' }),
    short,
    await plant('changed', flip(content, 0), { checksum: md5(content) }),
    await plantLockbox('lockbox'),
    await plant('badtype', content, { content_type: 'image/é' }),
  ]);
  expect(ended).toEqual({
    missing: 'not_found',
    foreign: 'invalid_argument',
    [short.key]: 'truncated',
    changed: 'authentication_failed',
    lockbox: 'not_encrypted',
    badtype: 'migrated',
  });
  expect(report).toEqual({ ...none, migrated: 1, failed: 5 });
});

test('without readPlaintext, plaintext is skipped, and a Lockbox file still fails', async () => {
  const { plant, plantLockbox, migrate } = setUp();
  const { ended } = await migrate([await plant('plain', content), await plantLockbox('lockbox')]);
  expect(ended).toEqual({ plain: 'plaintext', lockbox: 'not_encrypted' });
});

test('bad arguments are refused', async () => {
  const { blobs } = setUp();
  const update = () => {};
  for (const [rows, options] of [
    ['abcdef', { update }],
    [[], {}],
    [[], { update, toPlaintext: true }],
    [[], { update, prefix: 'a' }],
  ])
    expect(await codeOf(blobs.migrate(rows, options))).toBe('invalid_argument');
  expect(await codeOf(setUp({ cipher: { format: 1 } }).migrate([], { decode }))).toBe('unsupported');
});

describe('Lockbox files', () => {
  test("become ACS files whose rows have the plaintext's size and checksum, even if a row comes twice", async () => {
    const { plantLockbox, migrate, read } = setUp({ context: (key) => ({ key }) });
    const [row, empty] = [await plantLockbox('abcdef'), await plantLockbox('ghijkl', new Uint8Array(0))];
    expect((await migrate([row, row, empty], { decode })).report).toEqual({ ...none, migrated: 2 });
    expect([row, empty]).toMatchObject([{ byte_size: 5000, checksum: md5(content) }, { byte_size: 0 }]);
    expect([await read(row), await read(row, { decode })]).toEqual([content, content]);
    expect((await migrate([row], { decode })).ended).toEqual({ abcdef: 'current' });
  });

  test('stay readable if the run dies before a row is saved, and the next run saves it', async () => {
    const { plantLockbox, migrate, read } = setUp();
    const row = await plantLockbox('abcdef');
    const outage = new Error('The database is down.');
    expect(await failureOf(migrate([row], { decode, update: () => Promise.reject(outage) }))).toBe(outage);
    expect([row.byte_size, await read(row, { decode })]).toEqual([5028, content]);
    expect((await migrate([row], { decode })).ended).toEqual({ abcdef: 'current' });
    expect([row.byte_size, await read(row)]).toEqual([5000, content]);
  });

  test('are left as they were under a wrong key, or with a row that is not theirs', async () => {
    const { plantLockbox, migrate, read } = setUp();
    const [row, other] = [await plantLockbox('abcdef'), await plantLockbox('ghijkl')];
    const wrong = lockbox({ key: sampleBytes(32, 9) }).decodeFile;
    expect((await migrate([row], { decode: wrong })).ended).toEqual({ abcdef: 'authentication_failed' });
    expect((await migrate([{ ...row, checksum: other.checksum }], { decode })).ended).toEqual({
      abcdef: 'authentication_failed',
    });
    expect((await migrate([{ ...row, byte_size: 6000 }], { decode })).ended).toEqual({ abcdef: 'truncated' });
    expect([row.byte_size, await read(row, { decode })]).toEqual([5028, content]);
  });

  test('that were encrypted a second time fail until that is undone', async () => {
    const { plantLockbox, files, migrate, read } = setUp({ readPlaintext: true });
    const row = await plantLockbox('abcdef');
    await migrateObjects(files);
    expect((await migrate([row], { decode })).ended).toEqual({ abcdef: 'unsupported' });
    await migrateObjects(files, { toPlaintext: true });
    await migrate([row], { decode });
    expect(await read(row)).toEqual(content);
  });

  test("that were converted do not pass for another row's", async () => {
    const { plantLockbox, files, migrate, read } = setUp();
    const [row, other] = [await plantLockbox('abcdef'), await plantLockbox('ghijkl')];
    await migrate([row], { decode });
    await files.copy('ab/cd/abcdef', 'gh/ij/ghijkl');
    expect((await migrate([other], { decode })).ended).toEqual({ ghijkl: 'context_mismatch' });
    expect(await codeOf(read(other, { decode }))).toBe('truncated');
  });
});

test("a version 2 file that is not of its row's size fails, though it needs no change", async () => {
  const { blobs, migrate } = setUp({ cipher: { format: 2 } });
  const row = { ...(await blobs.put(content, { filename: 'a.png' })), byte_size: content.length + 1 };
  for (const dryRun of [true, false]) expect((await migrate([row], { dryRun })).report).toEqual({ ...none, failed: 1 });
});
