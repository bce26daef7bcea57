import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { flydriveDriver } from '@acs/storage/flydrive';
import { failureOf, flip, sampleBytes, toArray } from '@acs/testkit';
import { temporaryFolder } from '@acs/testkit/node';
import { Disk } from 'flydrive';
import { expect, test } from 'vitest';
import { setUp } from './set-up.js';

function withDisk(options = {}) {
  const made = setUp({ context: (key) => ({ key }) });
  return { ...made, disk: new Disk(flydriveDriver(made.files, options)) };
}
const causeOf = async (call) => (await failureOf(call)).cause;

async function pagesOf(disk, folder, options) {
  const pages = [];
  let paginationToken = '';
  do {
    const page = await disk.listAll(folder, { ...options, paginationToken });
    pages.push([...page.objects].map((entry) => (entry.isFile ? entry.key : `${entry.prefix}/`)));
    ({ paginationToken } = page);
  } while (paginationToken);
  return pages;
}

test('encrypts what is put, and describes and returns the plaintext', async () => {
  const { disk, stored } = withDisk({ contentType: (key) => key.endsWith('.txt') && 'text/plain' });
  await disk.put('a.txt', 'a secret é');
  expect(Buffer.from(await stored('a.txt')).includes('secret')).toBe(false);
  expect([await disk.get('a.txt'), await disk.exists('a.txt'), await disk.exists('b')]).toEqual([
    'a secret é',
    true,
    false,
  ]);
  expect(await disk.getMetaData('a.txt')).toMatchObject({ contentLength: 11, contentType: 'text/plain' });
  expect((await causeOf(disk.get('b'))).code).toBe('not_found');
});

test('streams bytes and text, and fails on damage', async () => {
  const { disk, stored, plant } = withDisk();
  const bytes = sampleBytes(5000);
  await disk.putStream('bytes', Readable.from([bytes]), { contentLength: 5000 });
  expect(new Uint8Array(await buffer(await disk.getStream('bytes')))).toEqual(bytes);
  expect(await disk.getBytes('bytes')).toEqual(bytes);
  await disk.putStream('text', Readable.from(['é', '', 'b']));
  expect(await disk.get('text')).toBe('éb');
  await plant('bytes', flip(await stored('bytes'), 4000));
  await expect(buffer(await disk.getStream('bytes'))).rejects.toMatchObject({ name: 'AcsError' });
});

test('a stream that fails replaces nothing', async () => {
  const { disk } = withDisk();
  await disk.put('a', 'earlier');
  await failureOf(disk.copyFromFs(join(temporaryFolder(), 'missing'), 'a'));
  await failureOf(disk.putStream('a', Readable.from([{}])));
  await failureOf(disk.putStream('a', Readable.from(['short']), { contentLength: 9 }));
  expect(await disk.get('a')).toBe('earlier');
});

test('copies, moves and deletes, a folder at a time too', async () => {
  const { disk, files } = withDisk();
  const keys = async () => (await toArray(files.list())).map(({ key }) => key);
  await disk.put('a/1', 'one');
  await disk.copy('a/1', 'a/b/2');
  await disk.move('a/1', 'ab');
  await disk.move('ab', '/ab');
  expect([await keys(), await disk.get('ab'), await disk.get('a/b/2')]).toEqual([['a/b/2', 'ab'], 'one', 'one']);
  await disk.deleteAll('a');
  expect(await keys()).toEqual(['ab']);
  await disk.copy('ab', 'c');
  await disk.delete('ab');
  expect(await keys()).toEqual(['c']);
  await disk.deleteAll();
  expect(await keys()).toEqual([]);
});

test('lists folders and pages, without the keys that FlyDrive cannot name', async () => {
  const { disk, plant } = withDisk();
  for (const key of ['.z', 'a.txt', 'a/', 'a/1', 'a/b/2', 'a/b/3', 'a0', 'z', 'é']) await plant(key, '');
  expect(await pagesOf(disk)).toEqual([['a.txt', 'a/', 'a0', 'z']]);
  expect(await pagesOf(disk, '/', { maxResults: 2 })).toEqual([
    ['a.txt', 'a/'],
    ['a0', 'z'],
  ]);
  expect(await pagesOf(disk, 'a')).toEqual([['a/1', 'a/b/']]);
  expect(await pagesOf(disk, 'a/', { recursive: true, maxResults: 2 })).toEqual([['a/1', 'a/b/2'], ['a/b/3']]);
});

test('does not read through a large folder to list its parent', async () => {
  const { disk, plant, driver } = withDisk();
  for (let count = 0; count < 1500; count++) await plant(`large/${count}`, '');
  await plant('z', '');
  const { list } = driver;
  let listed = 0;
  driver.list = async function* (options) {
    for await (const object of list(options)) {
      listed++;
      yield object;
    }
  };
  expect(await pagesOf(disk)).toEqual([['large/', 'z']]);
  expect(listed).toBeLessThan(1100);
});

test('builds URLs with the given links', async () => {
  const { disk } = withDisk({
    links: { url: (key) => `/files/${key}`, sign: (_key, options) => JSON.stringify(options) },
  });
  const signed = async (options) => JSON.parse(await disk.getSignedUrl('a', options));
  expect(await disk.getUrl('a')).toBe('/files/a');
  expect(await signed({ filename: 'b' })).toEqual({ expiresInSeconds: 1800, filename: 'b' });
  for (const expiresIn of [5400, '90mins', '1.5 Hours'])
    expect(await signed({ expiresIn })).toEqual({ expiresInSeconds: 5400 });
  for (const expiresIn of ['soon', '1 month', 0, -1])
    expect((await causeOf(signed({ expiresIn }))).code).toBe('invalid_argument');
});

test('refuses what would go round the encryption, and says why', async () => {
  const { disk } = withDisk();
  await disk.put('a', 'a', { visibility: 'private' });
  for (const call of [
    () => disk.getUrl('a'),
    () => disk.getSignedUrl('a'),
    () => disk.getSignedUploadUrl('b'),
    () => disk.setVisibility('a', 'public'),
    () => disk.put('b', 'b', { visibility: 'public' }),
    () => disk.move('a', 'b', { visibility: 'public' }),
  ]) {
    expect(await causeOf(call)).toMatchObject({
      code: 'unsupported',
      message: expect.stringMatching(/(cipher|plain)text/),
    });
  }
  expect([await disk.getVisibility('a'), await disk.exists('b')]).toEqual(['private', false]);
});
