import { inspect } from 'node:util';
import { defineEncrypted, inspectValue, rowFunctions } from '@acs/fields';
import { codeOf } from '@acs/testkit';
import { describe, expect, test } from 'vitest';
import { reversing, setUp } from './set-up.js';

describe('an accessor', () => {
  async function userClass(options) {
    const { email, fields } = await setUp();
    class User {
      tenant = 'acme';
    }
    defineEncrypted(User.prototype, 'email', { column: email(), scope: (user) => user.tenant, ...options });
    return { User, fields };
  }

  test('keeps only ciphertext, rewrites it only for a new value, and takes its scope from the record', async () => {
    const { User, fields } = await userClass();
    const user = Object.assign(new User(), { email: 'ada@example.com' });
    const { emailCiphertext } = user;
    expect([user.email, /ada@/.test(JSON.stringify(user) + inspect(user))]).toEqual(['ada@example.com', false]);
    expect(Object.assign(user, { email: 'ada@example.com' }).emailCiphertext).toBe(emailCiphertext);
    user.email = 'other';
    expect(Object.assign(user, { email: 'ada@example.com' }).emailCiphertext).not.toBe(emailCiphertext);
    expect(await codeOf(() => Object.assign(user, { tenant: 'other' }).email)).toBe('authentication_failed');
    expect(await codeOf(() => Object.assign(user, { tenant: undefined, email: 'x' }))).toBe('invalid_argument');
    expect([Object.assign(user, { email: null }).emailCiphertext, fields.redactions()]).toEqual([
      null,
      ['email', 'emailCiphertext'],
    ]);
  });

  test('encrypts on a condition', async () => {
    const { User } = await userClass({ stored: 'raw', when: (user) => user.sensitive });
    const [open, closed] = [false, true].map((sensitive) => Object.assign(new User(), { sensitive, email: 'ada' }));
    expect([open.raw, open.email, inspectValue(closed.raw).mode, closed.email]).toEqual([
      'ada',
      'ada',
      'random',
      'ada',
    ]);
    expect(await codeOf(() => Object.assign(closed, { raw: 'planted' }).email)).toBe('not_encrypted');
    expect(await codeOf(() => Object.assign(new User(), { email: 'ada' }))).toBe('invalid_argument');
  });
});

describe('row functions', () => {
  test('encrypt and decrypt the fields that a row has, tied to its id', async () => {
    const { email } = await setUp();
    const column = email({ blindIndex: true });
    const { encryptRow, decryptRow } = rowFunctions({
      email: { column, stored: 'email_text', index: 'email_index', context: (row) => ({ id: row.id }) },
      age: email({ column: 'age', type: 'number' }),
    });
    const row = { id: '1', email: 'ada', age: 36, name: 'Ada' };
    const stored = encryptRow(row);
    expect(stored).toEqual({
      id: '1',
      name: 'Ada',
      email_text: expect.stringMatching(/^acs1\.r/),
      email_index: column.index('ada'),
      age: expect.stringMatching(/^acs1\.r/),
    });
    expect([decryptRow(stored), decryptRow({ id: '1' }), encryptRow({ email: null })]).toEqual([
      row,
      { id: '1' },
      { email_text: null, email_index: null },
    ]);
    expect([
      await codeOf(() => decryptRow({ ...stored, id: '2' })),
      await codeOf(() => encryptRow({ email: 'ada' })),
    ]).toEqual(['authentication_failed', 'invalid_argument']);
    expect(await codeOf(() => rowFunctions({ email: column }))).toBe('invalid_argument');
  });

  test('refuse a row that is already encrypted', async () => {
    const column = (await setUp()).email();
    for (const field of [column, { column, stored: 'text' }]) {
      const { encryptRow } = rowFunctions({ email: field });
      const once = encryptRow({ email: 'acs1.ada' });
      expect(await codeOf(() => encryptRow(once))).toBe('invalid_argument');
    }
  });

  test('carry a scheme of several columns, and clear the spare ones when ours takes over', async () => {
    const { email } = await setUp();
    const twoColumns = {
      encrypt: (value) => ({ value: value.slice(1), iv: value[0] }),
      decrypt: ({ value, iv }) => iv + value,
    };
    const [theirs, ours] = [{ writeAs: twoColumns }, { previous: [twoColumns] }].map((options) =>
      rowFunctions({ email: { column: email(options), parts: { iv: 'email_iv' } } }),
    );
    expect([theirs.encryptRow({ email: 'ada' }), ours.decryptRow({ email: 'da', email_iv: 'a' })]).toEqual([
      { email: 'da', email_iv: 'a' },
      { email: 'ada' },
    ]);
    const stored = ours.encryptRow({ email: 'ada' });
    expect([stored.email_iv, theirs.decryptRow(stored)]).toEqual([null, { email: 'ada' }]);
  });
});

test.each([
  ["another library's form", { writeAs: reversing }],
  ['JSON as plaintext', { type: 'json', writeAs: 'plaintext' }],
])('encryptRow refuses its own result in %s, which cannot be recognised', async (_, options) => {
  const { encryptRow, decryptRow } = rowFunctions({ a: (await setUp()).email(options) });
  const row = encryptRow({ a: 'ada' });
  expect(() => encryptRow(row)).toThrow(/already encrypted/);
  expect(decryptRow(encryptRow(Object.assign(row, { a: 'bob' })))).toEqual({ a: 'bob' });
});
