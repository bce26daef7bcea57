import { migrate, rotate } from '@acs/rotation';
import { expect, test } from 'vitest';
import { beforeNextChange, setUp } from './set-up.js';

for (const task of [rotate, migrate]) {
  test(`${task.name} has a doubt if a key in only has no object`, async () => {
    const { before, during } = setUp();
    await before.put('ab/cd/abcdef', 'text');
    const { doubts } = await task(during, { only: ['abcdef', 'ab/cd/abcdef', 'ghijkl'], concurrency: 1 });
    expect(doubts).toEqual([expect.stringContaining('No object was found for 2 of the chosen keys, such as "abcdef"')]);
    expect(await task(during, { only: ['ab/cd/abcdef'] })).not.toHaveProperty('doubts');
  });
}

test('an object that was listed and then deleted is no doubt', async () => {
  const { before, during, driver } = setUp();
  await before.put('a', 'text');
  beforeNextChange(driver, () => before.delete('a'));
  expect(await rotate(during)).toEqual({ rotated: 0, current: 0, validated: 0, skipped: 1, failed: 0 });
});
