import { encodeHeader, hasMagic, parseHeader } from '@acs/format';
import { DETACHED_MARKER } from '@acs/format/internal';
import { codeOf, flip, fromHex, join, sampleBytes } from '@acs/testkit';
import { v1, v2 } from '@acs/testkit/vectors';
import { describe, expect, test } from 'vitest';

const slot = { provider: 'env', keyId: 'k', wrapped: sampleBytes(60) };
const header = {
  version: 2,
  segmentSize: 1024,
  context: {},
  slots: [slot],
  iv: sampleBytes(32),
  tag: sampleBytes(32, 2),
};
const encoded = encodeHeader(header);

function patched(bytes, at, hex) {
  const copy = bytes.slice();
  copy.set(fromHex(hex), at < 0 ? bytes.length + at : at);
  return copy;
}

describe('headers', () => {
  for (const vector of [...v1, ...v2].filter(({ refuse }) => !refuse)) {
    test(`${vector.file} parses in steps and encodes to the same bytes`, () => {
      const file = fromHex(vector.hex);
      const parsed = parseHeader(file);
      expect(encodeHeader(parsed)).toEqual(file.subarray(0, parsed.length));
      for (let length = 0; length < parsed.length; length++) {
        const { need } = parseHeader(file.subarray(0, length));
        expect(need > length && need <= parsed.length).toBe(true);
      }
    });
  }

  test('a parsed header does not change with the bytes it came from', () => {
    const bytes = encoded.slice();
    const parsed = parseHeader(bytes);
    bytes.fill(0);
    expect(parsed).toEqual({ ...header, length: encoded.length });
  });

  const v1Header = encodeHeader({ version: 1, framed: true, segmentSize: 1, context: {}, slots: [slot] });
  const refusals = [
    ['another format', new TextEncoder().encode('age-encryption.org/v1'), 'not_encrypted'],
    ['one byte of another format', Uint8Array.of(0x42), 'not_encrypted'],
    ['a later version', patched(encoded, 4, '03'), 'unsupported'],
    ['an unknown algorithm', patched(encoded, 5, '01'), 'invalid_format'],
    ['unknown flags', patched(encoded, 6, '02'), 'invalid_format'],
    ['a header kept elsewhere', Uint8Array.from(DETACHED_MARKER), 'invalid_format'],
    ['a huge length, before its bytes arrive', patched(encoded, 7, '00010001').subarray(0, 11), 'limit_exceeded'],
    ['a length below its own prefix', patched(encoded, 7, '00000003'), 'invalid_format'],
    ['a length that the fields do not fill', join(flip(encoded, 10, 0x40), new Uint8Array(64)), 'invalid_format'],
    ['no slots', patched(encoded, 13, '00'), 'invalid_format'],
    ['17 slots', patched(encoded, 13, '11'), 'limit_exceeded'],
    ['a provider id that is not UTF-8', patched(encoded, 15, 'ff'), 'invalid_format'],
    ['other FLOE algorithms', patched(encoded, -74, '01'), 'invalid_format'],
    ['segments that hold nothing', patched(encoded, -72, '00000020'), 'invalid_format'],
    ['segments over 16 MiB', patched(encoded, -72, '01000021'), 'limit_exceeded'],
    ['another IV length', patched(encoded, -68, '00000010'), 'invalid_format'],
    ['an unknown version 1 algorithm', patched(v1Header, 5, '02'), 'invalid_format'],
    ['unknown version 1 flags', patched(v1Header, 6, '03'), 'invalid_format'],
  ];
  for (const [name, bytes, code] of refusals) {
    test(`refuses ${name}`, async () => expect(await codeOf(() => parseHeader(bytes))).toBe(code));
  }

  test('accepts segments of 1 byte and of 16 MiB', () => {
    for (const segmentSize of [1, 2 ** 24]) {
      expect(parseHeader(encodeHeader({ ...header, segmentSize })).segmentSize).toBe(segmentSize);
    }
  });

  test('writes nothing that it would refuse to read', async () => {
    const large = { ...slot, wrapped: new Uint8Array(40_000) };
    for (const slots of [Array(17).fill(slot), [large, large], [{ ...slot, provider: 'p'.repeat(256) }]]) {
      expect(await codeOf(() => encodeHeader({ ...header, slots }))).toBe('limit_exceeded');
    }
    expect(await codeOf(() => encodeHeader({ ...header, version: 1, slots: [slot, slot] }))).toBe('unsupported');
  });

  test('the magic is all four bytes', () => {
    expect([encoded, encoded.subarray(0, 3), flip(encoded, 3)].map(hasMagic)).toEqual([true, false, false]);
  });
});
