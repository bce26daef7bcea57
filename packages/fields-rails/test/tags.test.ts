import { lockbox } from '@acs/fields-rails';
import { codeOf, sampleBytes } from '@acs/testkit';
import { expect, test } from 'vitest';

test('a GCM tag that was cut short is refused, though what is left of it is right', async () => {
  const codec = lockbox({ key: sampleBytes(32) });
  const empty = codec.encryptFile('');
  expect(codec.decryptFile(empty)).toHaveLength(0);
  for (let length = 12; length < empty.length; length++)
    expect(await codeOf(() => codec.decryptFile(empty.subarray(0, length)))).toBe('authentication_failed');
});
