import { inspect } from 'node:util';
import { activeRecord } from '@acs/fields-rails';
import { codeOf, failureOf, fuzz, sampleBytes, unlessRefused } from '@acs/testkit';
import { expect, test } from 'vitest';

const base = { keyDerivationSalt: 'salt', hashDigest: 'SHA256' };
const codec = (options) => activeRecord({ ...base, ...options });
const secret = sampleBytes(32);
const provider = (key, more) => ({ encryptionKey: () => key, decryptionKeys: () => [key], ...more });

test.each(['deterministicKey', 'key'])('in a list for %s, the last writes, and all are read and searched', (name) => {
  const [old, both, latest] = ['old', ['old', 'new'], 'new'].map((keys) =>
    codec({ deterministic: true, [name]: keys }),
  );
  expect(both.encrypt('a')).toBe(latest.encrypt('a'));
  expect(both.decrypt(old.encrypt('a'))).toBe('a');
  expect(both.lookup('a')).toEqual(expect.arrayContaining([old.encrypt('a'), latest.encrypt('a')]));
});

test.each([
  ['', 'string', ''],
  ['n/a', 'string', 'n/a'],
  ['0', 'integer', 0],
  ['{}', 'json', {}],
])('the default %j is read as a %s, and no other plaintext is', async (text, type, value) => {
  const column = codec({ deterministic: true, key: 'key', type, default: text });
  expect(column.decrypt(text)).toEqual(value);
  expect(column.lookup(value)).toContain(text);
  expect([column.isCurrent(text), column.renew(text)]).toEqual([false, column.encrypt(value)]);
  expect(await codeOf(() => column.decrypt(`${text}1`))).toBe('invalid_format');
});

test("a provider is given a message's tags, and the record", () => {
  const seen = [];
  const keyProvider = {
    encryptionKey: ({ tenant }) => ({ secret, tags: { tenant, v: 2, k: Uint8Array.of(255) } }),
    decryptionKeys: (...given) => seen.push(given) && [{ secret: sampleBytes(32).reverse() }, { secret }],
  };
  const [column, record] = [activeRecord({ keyProvider }), { tenant: 'acme' }];
  expect(column.decrypt(column.encrypt('a', { record }), { record })).toBe('a');
  expect(seen).toEqual([[{ tenant: new TextEncoder().encode('acme'), v: 2, k: Uint8Array.of(255) }, record]]);
});

test("a value is outdated unless the provider's newest key opens it, or the provider says otherwise", () => {
  const stored = codec({ keyProvider: provider({ password: 'old' }) }).encrypt('a');
  expect(stored).not.toContain('"i"');
  const rotated = provider({ secret }, { decryptionKeys: () => [{ secret }, { password: 'old' }] });
  const column = codec({ keyProvider: rotated });
  expect([stored, column.renew(stored)].map((one) => column.isCurrent(one))).toEqual([false, true]);
  expect(codec({ keyProvider: { ...rotated, isCurrent: () => true } }).isCurrent(stored)).toBe(true);
});

test.each([
  provider({ secret: 'hunter2' }),
  provider(Promise.resolve({ secret })),
  provider({ secret, tags: { iv: 'hunter2' } }),
  provider({ secret, tags: { nested: {} } }),
  provider({ secret }, { encryptionKey: () => JSON.parse('hunter2') }),
])('a provider that gives no usable key is refused, and nothing of it is shown %#', async (keyProvider) => {
  const error = await failureOf(() => codec({ keyProvider }).encrypt('a'));
  expect(error.code).toBe('invalid_argument');
  expect(inspect(error)).not.toContain('hunter2');
});

test('a provider takes the place of every other key', async () => {
  expect(await codeOf(() => codec({ keyProvider: provider({ secret }), key: 'key' }))).toBe('invalid_argument');
});

test('a damaged message with tags has the same plaintext, or is refused', () => {
  const column = codec({ keyProvider: provider({ secret, tags: { tenant: 'acme', v: 2, on: true } }) });
  const stored = column.encrypt('a');
  return fuzz(200, async (dice) => {
    const bytes = await unlessRefused(() => column.decryptBytes(dice.mutate(stored)));
    expect([...(bytes ?? [97])]).toEqual([97]);
  });
});
