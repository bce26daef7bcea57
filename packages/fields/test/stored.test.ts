import { readFileSync } from 'node:fs';
import { createCipher } from '@acs/crypto';
import { createFields } from '@acs/fields';
import { ageKey } from '@acs/provider-age';
import { rawKey } from '@acs/provider-env';
import { repositoryRoot } from '@acs/testkit/node';
import { expect, test } from 'vitest';
import { csv } from './set-up.js';

const fixture = JSON.parse(readFileSync(`${repositoryRoot}/packages/testkit/vectors/stored/fields.json`, 'utf8'));
const values = {
  string: 'Rémy 🔑',
  bytes: Uint8Array.of(0, 128, 255),
  number: -2.5,
  bigint: 2n ** 70n,
  boolean: true,
  date: new Date('1987-03-09T08:15:30.123Z'),
  json: { b: [1, null], a: 'x' },
  custom: ['a', 'b'],
};
const named = (type) => ({ table: 'users', column: 'value', type: type === 'custom' ? csv : type });

test.each(['node', 'noble'])(
  'stored values of every type and mode still decrypt, and are still found, on %s',
  async (engine) => {
    const fields = createFields({
      cipher: createCipher({ keys: rawKey(fixture.masterKey) }),
      keyset: fixture.keyset,
      engine,
    });
    await fields.load();
    expect(fixture.cases.length).toBe(40);
    for (const { type, options, call, stored, index } of fixture.cases) {
      const column = fields.column({ ...named(type), ...options });
      expect(column.decrypt(stored, call)).toEqual(values[type]);
      if (options.deterministic || index) expect(column.lookup(values[type], call)).toEqual([index ?? stored]);
    }
    const cipher = createCipher({ keys: ageKey(fixture.identity) });
    for (const [type, value] of Object.entries(values)) {
      expect(await fields.writeOnlyColumn({ ...named(type), cipher }).decrypt(fixture.writeOnly[type])).toEqual(value);
    }
  },
);
