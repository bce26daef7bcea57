import { driverChecks } from '@acs/storage/testing';
import { join, sampleBytes } from '@acs/testkit';
import { startFauxqs, startS3StandIn } from '@acs/testkit/s3';
import { afterAll, describe, expect, test } from 'vitest';
import { large, replacements, small, using } from './setup.js';

describe('on the stand-in', async () => {
  const s3 = await startS3StandIn();
  afterAll(s3.close);
  for (const { name, run } of driverChecks({ driver: () => using(s3).driver })) test(name, run);
});

describe('on fauxqs', async () => {
  const s3 = await startFauxqs();
  afterAll(s3.close);
  const client = s3.connect({ requestChecksumCalculation: 'WHEN_REQUIRED' });
  const { driver, write, holds } = using(s3, { client });
  for (const { name, run } of driverChecks({ driver: () => driver, conditionalWrite: false })) test(name, run);

  test.each(replacements)('refuses $name, whose condition it ignores', async ({ bytes, replace }) => {
    await expect(replace(driver, await write('a', bytes))).rejects.toMatchObject({ code: 'unsupported' });
    expect(await holds('a', bytes)).toBe(true);
  });

  test('keeps ifAbsent by looking first', async () => {
    await write('taken', small);
    await expect(write('taken', sampleBytes(5), { ifAbsent: true })).rejects.toMatchObject({ code: 'conflict' });
    expect(await holds('taken', small)).toBe(true);
  });

  test('declines a splice and keeps the object, as it answers a part copy with 500', async () => {
    const source = await write('a', large);
    expect(await driver.splice('a', 10, small, { source, assumeNoWriters: true })).toBeUndefined();
    expect(await holds('a', large)).toBe(true);
  });

  test('never sets tags on it, which would overwrite the body', async () => {
    const bytes = join(small, large);
    await using(s3, { tags: { a: 'b' } }).write('tagged', bytes);
    expect(await holds('tagged', bytes)).toBe(true);
  });
});
