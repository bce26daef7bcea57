import { decodeContext, encodeContext } from '@acs/format';
import { printable, quote } from '@acs/format/errors';
import { codeOf, fromHex } from '@acs/testkit';
import { describe, expect, test } from 'vitest';

describe('context', () => {
  test('has a fixed encoding', () => {
    expect(encodeContext({})).toEqual(new Uint8Array(0));
    expect(encodeContext({ b: '', a: 'é' })).toEqual(fromHex('0001610002c3a90001620000'));
  });

  test('sorts by UTF-8 bytes, not as JavaScript does', () => {
    const names = Object.keys(decodeContext(encodeContext({ '🔑': '', Ａ: '', ab: '', a: '' })));
    expect(names).toEqual(['a', 'ab', 'Ａ', '🔑']);
  });

  test('keeps a leading U+FEFF and the name __proto__', () => {
    const odd = JSON.parse('{"__proto__":"x","\\ufeffa":"\\ufeffb","a\\u0000":"","a":""}');
    expect(Object.entries(decodeContext(encodeContext(odd))).sort()).toEqual(Object.entries(odd).sort());
  });

  test('is at most 4,096 bytes', async () => {
    expect(encodeContext({ a: 'x'.repeat(4091) }).length).toBe(4096);
    expect(await codeOf(() => encodeContext({ a: 'x'.repeat(4092) }))).toBe('limit_exceeded');
    expect(await codeOf(() => decodeContext(new Uint8Array(4097)))).toBe('limit_exceeded');
  });

  test('refuses to write anything but named strings', async () => {
    const bad = [
      { a: 1 },
      { a: undefined },
      { '': 'x' },
      { a: '\ud800' },
      { '\udc00': '' },
      null,
      'a=b',
      ['a'],
      new Map(),
    ];
    for (const context of bad) expect(await codeOf(() => encodeContext(context))).toBe('invalid_argument');
  });

  test('refuses to read any other spelling', async () => {
    const [a, b] = ['0001610000', '0001620000'];
    for (const hex of [b + a, a + a, '00000000', '000161', `${a}00`, '0001ff0000', '0001610003eda080']) {
      expect(await codeOf(() => decodeContext(fromHex(hex)))).toBe('invalid_format');
    }
  });
});

test('untrusted text cannot reach a terminal as controls', () => {
  expect(printable('é\u001b[2J\n\u009b\u202e🔑')).toBe('é\\u001b[2J\\u000a\\u009b\\u202e🔑');
  expect(quote('x'.repeat(5000)).length).toBe(203);
});
