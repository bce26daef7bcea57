import { migrate } from '@acs/rotation';
import { describe, expect, test } from 'vitest';
import { attributes, beforeNextChange, oldKey, run, setUp, textOf } from './set-up.js';

const png = { contentType: () => 'image/png' };

for (const header of ['inline', 'metadata']) {
  describe(`migrate with contentType, and the header ${header}`, () => {
    test('sets the type of files in every form, and then finds them current', async () => {
      const { before, under, plant } = setUp({ header, readPlaintext: true });
      const { etag } = await before.put('current', 'current', attributes);
      await under({ keys: oldKey, format: 1 }).put('gem', 'gem', attributes);
      await plant('plain', 'plain');
      expect(await migrate(before, { ...png, dryRun: true })).toMatchObject({ validated: 3 });
      expect((await before.head('current')).contentType).toBe('text/plain');

      expect(await migrate(before, png)).toMatchObject({ migrated: 3 });
      for (const key of ['current', 'gem', 'plain']) {
        const { contentType, metadata, text } = await before.get(key);
        expect([contentType, metadata, await text()]).toEqual(['image/png', attributes.metadata, key]);
      }
      expect([(await before.head('current')).etag, (await migrate(before, png)).current]).toEqual([etag, 3]);
    });

    test('loses to a write', async () => {
      const { before, driver } = setUp({ header });
      await before.put('a', 'first');
      beforeNextChange(driver, () => before.put('a', 'second'));
      await migrate(before, png);
      expect(await textOf(before, 'a')).toBe('second');
    });
  });
}

test('with toPlaintext, a file that is plaintext already gets its type too', async () => {
  const { before, plant, driver, stored } = setUp();
  await plant('a', 'text');
  expect((await run(migrate, before, { ...png, toPlaintext: true })).ended).toEqual({ a: 'migrated' });
  expect([(await driver.stat('a', {})).contentType, new TextDecoder().decode(await stored('a'))]).toEqual([
    'image/png',
    'text',
  ]);
});

test('no type keeps the present one, and a bad one fails only its file', async () => {
  const { before } = setUp();
  for (const key of ['kept', 'bad']) await before.put(key, key, attributes);
  const contentType = async ({ key }) => (key === 'bad' ? 'image/png\r\nx: y' : undefined);
  expect((await run(migrate, before, { contentType })).ended).toEqual({ kept: 'current', bad: 'invalid_argument' });
  for (const key of ['kept', 'bad']) expect((await before.head(key)).contentType).toBe('text/plain');
});
