import { decodeContext, encodeContext, encodeHeader, parseHeader } from '@acs/format';
import { fromHex, fuzz, seeded, unlessRefused } from '@acs/testkit';
import { v1, v2 } from '@acs/testkit/vectors';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const headers = [...v1, ...v2]
  .filter(({ refuse }) => !refuse)
  .map(({ hex }) => encodeHeader(parseHeader(fromHex(hex.slice(0, 2048)))));
const contexts = [{ a: '' }, { tenant: 'acme', é: '🔑', '\ufeff': 'a', 10: 'a', 9: 'b' }].map(encodeContext);

test('a header is refused, asks for a bounded number of bytes, or is spelled as it would be written', () =>
  fuzz(2000, async (dice) => {
    const bytes = dice.mutate(dice.pick(headers), headers);
    const parsed = await unlessRefused(() => parseHeader(bytes));
    if (parsed?.need) expect(parsed.need > bytes.length && parsed.need <= 131_085).toBe(true);
    else if (parsed) expect(encodeHeader(parsed).join()).toBe(bytes.subarray(0, parsed.length).join());
  }));

test('a context is refused, or is spelled as it would be written', () =>
  fuzz(1000, async (dice) => {
    const bytes = dice.mutate(dice.pick(contexts), contexts);
    const context = await unlessRefused(() => decodeContext(bytes));
    if (context) expect(encodeContext(context)).toEqual(bytes);
  }));

test('a context keeps any text', () => {
  const pairs = fc.dictionary(fc.string({ unit: 'binary', minLength: 1 }), fc.string({ unit: 'binary' }));
  const property = fc.property(pairs, (context) => {
    expect(Object.entries(decodeContext(encodeContext(context))).sort()).toEqual(Object.entries(context).sort());
  });
  return fuzz(1, ({ seed }) => fc.assert(property, { ...seeded, seed }));
});
