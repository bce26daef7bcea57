import fs from 'node:fs';
import { join } from 'node:path';
import { sampleBytes, until } from '@acs/testkit';
import { repositoryRoot } from '@acs/testkit/node';
import { expect, test } from 'vitest';
import { disk, replaceCall, state } from './support.js';

async function begin() {
  const world = disk();
  const { multipart } = world.driver;
  const upload = { key: 'a', id: await multipart.begin('a', { metadata: {} }), metadata: {} };
  const shared = join(world.root, '.acs/fs/uploads', upload.id, 'parts');
  const { ino } = fs.statSync(shared);
  return {
    ...world,
    shared,
    part: (number, text) => multipart.writePart(upload, number, Buffer.from(text), {}),
    stream: (number, body) => multipart.streamPart(upload, number, body),
    complete: (receipts, options = {}) => multipart.complete(upload, receipts, options),
    wasCopied: () => fs.statSync(join(world.root, 'a')).ino !== ino,
  };
}

test('parts that arrive in order become the object without a copy', async () => {
  const { root, part, stream, complete, text, wasCopied } = await begin();
  await complete([await part(1, 'one'), await stream(2, [Buffer.from('t'), Buffer.from('wo')]), await part(3, '')]);
  expect([await text('a'), wasCopied(), state(root)]).toEqual(['onetwo', false, []]);
  expect(fs.statSync(join(root, 'a'))).toMatchObject({ nlink: 1, mode: 0o100600 });
});

test.each([
  ['first', [1, 2], 'bc'],
  ['in between', [0, 2], 'ac'],
  ['last', [0, 1], 'ab'],
])('a spare part that came %s is left out', async (_where, chosen, expected) => {
  const { part, complete, text } = await begin();
  const receipts = [await part(1, 'a'), await part(2, 'b'), await part(3, 'c')];
  await complete(chosen.map((index) => receipts[index]));
  expect(await text('a')).toBe(expected);
});

test('a writer that stalls holds up no other, and cannot change the object afterwards', async () => {
  const { part, stream, complete, text, shared } = await begin();
  const first = await part(1, 'one');
  let resume = null;
  async function* stalling() {
    await new Promise((resolve) => {
      resume = resolve;
    });
    yield Buffer.from('late');
  }
  const late = stream(2, stalling());
  await until(() => resume);
  // The shared file holds just this part, but the stalled writer has it open.
  expect(fs.readFileSync(shared, 'utf8')).toBe('one');
  await part(3, 'spare');
  await complete([first]);
  resume();
  await late;
  expect(await text('a')).toBe('one');
});

test('nothing is appended to an object whose upload could not be removed', async () => {
  const { part, complete, text, wasCopied } = await begin();
  const receipts = [await part(1, 'one')];
  const restore = replaceCall(fs.promises, 'rm', () => Promise.reject(new Error('The disk failed.')));
  await complete(receipts).finally(restore);
  const late = await part(2, 'late');
  expect([await text('a'), wasCopied()]).toEqual(['one', false]);
  await complete([...receipts, late]);
  expect(await text('a')).toBe('onelate');
});

test('a part whose body fails takes no room, and the next still needs no copy', async () => {
  const { part, stream, complete, text, wasCopied } = await begin();
  const first = await part(1, 'one');
  async function* failing() {
    yield sampleBytes(1_000_000);
    throw new Error('The source failed.');
  }
  await expect(stream(2, failing())).rejects.toMatchObject({ code: 'storage_failed' });
  await complete([first, await part(2, 'two')]);
  expect([await text('a'), wasCopied()]).toEqual(['onetwo', false]);
});

test('a file system without hard links gets a copy', async () => {
  const { part, complete, text } = await begin();
  replaceCall(fs.promises, 'link', () => Promise.reject(Object.assign(new Error('No links.'), { code: 'EPERM' })));
  await complete([await part(1, 'one'), await part(2, 'two')]);
  expect(await text('a')).toBe('onetwo');
});

test('a shared file that was cut short, or replaced by a link, makes no object', async () => {
  const outside = join(disk().root, 'file');
  fs.writeFileSync(outside, 'out');
  const replaceByLink = (path) => fs.rmSync(path) ?? fs.symlinkSync(outside, path);
  for (const damage of [(path) => fs.truncateSync(path, 2), replaceByLink]) {
    const { part, complete, keys, shared } = await begin();
    const receipts = [await part(1, 'one')];
    damage(shared);
    await expect(complete(receipts)).rejects.toMatchObject({ code: 'not_found' });
    expect(await keys()).toEqual([]);
  }
  const { part, shared } = await begin();
  replaceByLink(shared);
  await expect(part(1, 'one')).rejects.toMatchObject({ code: 'storage_failed' });
  expect(fs.readFileSync(outside, 'utf8')).toBe('out');
});

test('an upload that was stored earlier still finishes', async () => {
  const fixture = `${repositoryRoot}/packages/testkit/vectors/stored/disk-parts.json`;
  const { upload, receipts, tree } = JSON.parse(fs.readFileSync(fixture, 'utf8'));
  const { root, driver, text } = disk();
  for (const [path, content] of Object.entries(tree)) {
    if (content === null) fs.mkdirSync(join(root, path));
    else fs.writeFileSync(join(root, path), content, 'base64');
  }
  const last = await driver.multipart.writePart(upload, 3, Buffer.from('three'), {});
  await driver.multipart.complete(upload, [...receipts, last], {});
  expect(await text('upload')).toBe('one, two, three');
});
