import { locateSegments, plaintextSize, resolveRange, storedSize } from '@acs/format';
import { codeOf, seeded } from '@acs/testkit';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

const header = { version: 2, segmentSize: 1000, length: 100 };

describe('sizes', () => {
  test('convert both ways, far beyond 4 GiB too', () => {
    const property = fc.property(
      fc.integer({ min: 0, max: 2 ** 46 }),
      (size) => plaintextSize(header, storedSize(header, size)) === size,
    );
    fc.assert(property, seeded);
    expect([132, 1132, 1164, 1165].map((stored) => plaintextSize(header, stored))).toEqual([0, 1000, 1000, 1001]);
  });

  test('that no file can have are truncated', async () => {
    for (const stored of [100, 131, 1133, 1163])
      expect(await codeOf(() => plaintextSize(header, stored))).toBe('truncated');
  });

  test('of version 1 are known only without frames', () => {
    expect(plaintextSize({ ...header, version: 1, framed: false }, 5128)).toBe(5000);
    expect(plaintextSize({ ...header, version: 1, framed: true }, 5128)).toBe(undefined);
  });
});

describe('ranges', () => {
  test('are cut to the end', () => {
    const ranges = [
      { offset: 3 },
      { offset: 3, length: 99 },
      { offset: 10 },
      { suffix: 4 },
      { suffix: 99 },
      { suffix: 0 },
    ];
    const spans = ranges.map((range) => Object.values(resolveRange(range, 10)).join());
    expect(spans).toEqual(['3,7', '3,7', '10,0', '6,4', '0,10', '10,0']);
  });

  test('are refused past the end, or when they make no sense', async () => {
    expect(await codeOf(() => resolveRange({ offset: 11 }, 10))).toBe('range_not_satisfiable');
    const bad = [
      {},
      null,
      { offset: -1 },
      { offset: 0.5 },
      { offset: '1' },
      { offset: 0, length: Number.NaN },
      { offset: 0, suffix: 1 },
    ];
    for (const range of bad) expect(await codeOf(() => resolveRange(range, 10))).toBe('invalid_argument');
  });

  test('take only their own segments, and the last one when they reach the end', () => {
    const stored = storedSize(header, 3000);
    expect(locateSegments(header, stored, { offset: 1000, length: 1000 })).toEqual({
      first: 1,
      skip: 0,
      offset: 1132,
      length: 1032,
    });
    expect(locateSegments(header, stored, { offset: 2999, length: 1 })).toEqual({
      first: 2,
      skip: 999,
      offset: 2164,
      length: 1064,
    });
    expect(locateSegments(header, stored, { offset: 3000, length: 0 })).toEqual({
      first: 3,
      skip: 0,
      offset: 3196,
      length: 32,
    });
  });
});
