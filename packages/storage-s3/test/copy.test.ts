import { codeOf } from '@acs/testkit';
import { faults } from '@acs/testkit/server';
import { expect, test } from 'vitest';
import { small, standIn } from './setup.js';

test('a copy loses to a write at its source at the last moment', async () => {
  const { driver, server, write } = await standIn();
  const source = await write('a', small);
  server.fail(
    faults.after(() => write('a', small.subarray(1))),
    { when: ({ headers }) => headers['x-amz-copy-source'] },
  );
  expect(await codeOf(driver.copy('a', 'b', { source }))).toBe('conflict');
  expect(await codeOf(driver.stat('b', {}))).toBe('not_found');
});
