import { createCipher } from '@acs/crypto';
import { fuzz, toArray, unlessRefused } from '@acs/testkit';
import { expect, test } from 'vitest';
import { setUp, textOf } from './set-up.js';

test('a damaged record or marker gives the right file or a coded error, and is never replaced', async () => {
  const { files, tenants, server, stored, plant } = setUp();
  await files.put('acme/1', 'one');
  const { objectKey } = await tenants.describe('acme');
  const samples = [await stored(objectKey)];
  await tenants.erase('acme');
  samples.push(await stored(objectKey));
  await fuzz(150, async (dice) => {
    const bytes = dice.mutate(dice.pick(samples), samples);
    await plant(objectKey, bytes);
    const fresh = server();
    expect([undefined, 'one']).toContain(await unlessRefused(() => textOf(fresh.files, 'acme/1')));
    await unlessRefused(() => fresh.files.put('acme/2', 'two'));
    expect(await toArray(fresh.tenants.list())).toHaveLength(1);
    expect(await stored(objectKey)).toEqual(bytes);
  });
});

test('a damaged slot gives the right file or a coded error, and creates no tenant', async () => {
  const { tenants } = setUp();
  const cipher = createCipher({ keys: tenants.key() });
  const file = await cipher.encrypt('one', { context: { tenant: 'acme' } });
  await fuzz(150, async (dice) => {
    const opened = await unlessRefused(() => cipher.decrypt(dice.mutate(file)));
    if (opened) expect(new TextDecoder().decode(opened)).toBe('one');
  });
  expect(await toArray(tenants.list())).toHaveLength(1);
});
