import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fuzz } from '@acs/testkit';
import { expect, test } from 'vitest';
import { disk } from './support.js';

test("a damaged record keeps nobody from an object's bytes", async () => {
  const { root, driver, write, text, keys } = disk();
  for (const content of ['earlier', 'content']) await write('a', content, { contentType: 'a/b', metadata: { c: 'd' } });
  const folder = `${root}/.acs/fs/attributes`;
  const path = `${folder}/${readdirSync(folder)[0]}`;
  const record = readFileSync(path, 'utf8');
  await fuzz(80, async (dice) => {
    const field = new RegExp(`("${dice.pick(['key', 'fingerprint', 'modified', 'contentType', 'c'])}":)"[^"]*"`);
    const retyped = record.replace(field, `$1${dice.pick(['null', '1', '[]', '{}'])}`);
    writeFileSync(path, dice.below(4) ? dice.mutate(record) : retyped);
    expect([await text('a'), await keys()]).toEqual(['content', ['a']]);
    const { contentType = '', metadata } = await driver.stat('a', {});
    for (const value of [contentType, ...Object.values(metadata)]) expect(value).toBeTypeOf('string');
  });
});
