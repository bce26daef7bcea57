import { activeRecord, lockbox } from '@acs/fields-rails';
import { expect, test } from 'vitest';

const key = '01'.repeat(32);
const codecs = {
  lockbox: (type) => lockbox({ key, type }),
  activeRecord: (type) => activeRecord({ primaryKeys: [key], keyDerivationSalt: 'salt', type }),
};

test.each([
  ['lockbox', 'datetime', '2024-05-01T12:00:00.123000000Z', '2024-05-01T12:00:00.123456000Z'],
  ['lockbox', 'json', '{"a":0.1}', '{"a":0.12345678901234567891}'],
  ['activeRecord', 'datetime', '2024-05-01 12:00:00 UTC', '2024-05-01 12:00:00.000001 UTC'],
  ['activeRecord', 'float', '1.0e+20', '4111111111111111111'],
])('%s tells a backfill when it rounds a %s', (name, type, ...plaintexts) => {
  const stored = plaintexts.map((text) => codecs[name]('string').encrypt(text));
  expect(stored.map((one) => codecs[name](type).isExact(one, {}))).toEqual([true, false]);
});
