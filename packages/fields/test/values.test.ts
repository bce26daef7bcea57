import { createCipheriv, createHmac, hkdfSync } from 'node:crypto';
import { createCipher, encodeContext } from '@acs/crypto';
import { columnWidth, createFields, inspectValue } from '@acs/fields';
import { ageKey } from '@acs/provider-age';
import { codeOf, failureOf, seeded } from '@acs/testkit';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cipher, csv, reversing, setUp } from './set-up.js';

const values = [
  ['string', fc.string({ unit: 'binary' })],
  ['string', fc.constantFrom('', '\ufeffa', '\u0080', 'acs1.r')],
  ['bytes', fc.oneof(fc.uint8Array(), fc.constant(Uint8Array.of(0x80, 0)))],
  ['number', fc.double().filter((value) => !Object.is(value, -0))],
  ['bigint', fc.bigInt()],
  ['boolean', fc.boolean()],
  ['date', fc.date({ noInvalidDate: true })],
  ['json', fc.json().map((text) => [JSON.parse(text)])],
  [csv, fc.constant(['a', 'b'])],
];

describe('a column', () => {
  test('round-trips every type in every mode, and both engines give the same', async () => {
    const native = await setUp();
    const portable = await setUp({ keyset: native.source.text, engine: 'noble' });
    for (const [type, arbitrary] of values) {
      const property = fc.property(
        arbitrary,
        fc.boolean(),
        fc.constantFrom(undefined, 16),
        (value, deterministic, padding) => {
          const [a, b] = [native, portable].map(({ email }) =>
            email({ type, deterministic, blindIndex: !deterministic, padding }),
          );
          expect([b.decrypt(a.encrypt(value)), a.decrypt(b.encrypt(value))]).toEqual([value, value]);
          expect([a.encrypt(value) === b.encrypt(value), a.lookup(value)]).toEqual([deterministic, b.lookup(value)]);
        },
      );
      fc.assert(property, seeded);
    }
  });

  test('stores what the format defines', async () => {
    const { email, source } = await setUp();
    const [{ id, key }] = JSON.parse(
      Buffer.from(await cipher.decrypt(Buffer.from(source.text, 'base64url'), { context: { acs: 'keyset' } })),
    ).keys;
    const info = (use) => encodeContext({ use, table: 'users', column: 'email', scope: 'acme' });
    const subkey = (use) => Buffer.from(hkdfSync('sha256', Buffer.from(key, 'base64url'), '', info(use), 32));
    const mac = (use, ...parts) => createHmac('sha256', subkey(use)).update(Buffer.concat(parts)).digest();
    const [label, plaintext] = [Buffer.from(`acs1.d${id}`), Buffer.from('\x81ada\x80\0\0\0', 'latin1')];
    const iv = mac('iv', Buffer.of(0, 0, 0, 14), label, plaintext).subarray(0, 12);
    const gcm = createCipheriv('aes-256-gcm', subkey('deterministic'), iv).setAAD(label);
    const sealed = Buffer.concat([iv, gcm.update(plaintext), gcm.final(), gcm.getAuthTag()]).toString('base64url');
    expect(email({ deterministic: true, scope: 'acme', padding: 8 }).encrypt('ada')).toBe(`${label}.${sealed}`);
    const index = mac('index', Buffer.from('\x01ada')).subarray(0, 16).toString('base64url');
    expect(email({ blindIndex: true, scope: 'acme', padding: 8 }).index('ada')).toBe(`acs1.i${id}.${index}`);
  });

  test('keeps null, and refuses a value of another type without showing it', async () => {
    const { email } = await setUp();
    expect([email().encrypt(null), email().decrypt(null), email().encrypt(undefined)]).toEqual([null, null, undefined]);
    const wrong = [
      ['string', 4711],
      ['string', '4711\ud800'],
      ['number', '4711'],
      ['date', new Date('4711x')],
      ['json', 4711n],
      [csv, 4711],
    ];
    for (const [type, value] of wrong) {
      const { code, message } = await failureOf(() => email({ type }).encrypt(value));
      expect([code, message.startsWith('users.email: '), message.includes('4711')]).toEqual([
        'invalid_argument',
        true,
        false,
      ]);
    }
  });

  test('refuses a value from another column, scope or row, or with any character changed', async () => {
    for (const engine of ['node', 'noble']) {
      const { email } = await setUp({ engine });
      const call = { scope: 'acme', context: { id: '1' } };
      const stored = email().encrypt('ada!', call);
      expect(
        email({ table: 'people', column: 'mail', pinned: { table: 'users', column: 'email' } }).decrypt(stored, call),
      ).toBe('ada!');
      const elsewhere = [
        [{ table: 'other' }, call],
        [{ column: 'other' }, call],
        [{}, { ...call, scope: 'other' }],
        [{}, { ...call, context: { id: '2' } }],
        [{}, {}],
      ];
      for (const [options, given] of elsewhere)
        expect(await codeOf(() => email(options).decrypt(stored, given))).toBe('authentication_failed');
      const changed = [...stored].flatMap((one, at) => [
        stored.slice(0, at),
        stored.slice(0, at) + (one === 'a' ? 'b' : 'a') + stored.slice(at + 1),
      ]);
      for (const text of [...changed, `${stored}=`, `${stored}\n`, `${stored}A`]) {
        expect((await failureOf(() => email().decrypt(text, call))).message).toMatch(/^users\.email: /);
      }
    }
  });

  test('demands what its options say, and refuses options that clash', async () => {
    const { email } = await setUp();
    const calls = [
      [{ scope: true }, {}],
      [{}, { scope: '' }],
      [{ scope: 'a' }, { scope: 'b' }],
      [{ context: true }, { context: {} }],
      [{ deterministic: true }, { context: { id: '1' } }],
    ];
    for (const [options, call] of calls)
      expect(await codeOf(() => email(options).encrypt('x', call))).toBe('invalid_argument');
    const options = [
      { table: '' },
      { type: 'text' },
      { normalize: 'lowercase' },
      { padding: 1 },
      { previous: ['plain'] },
      { writeAs: {} },
      { deterministic: true, blindIndex: true },
    ];
    for (const one of options) expect(await codeOf(() => email(one))).toBe('invalid_argument');
    expect(
      (await failureOf(() => createFields({ cipher, keyset: '' }).column({ table: 'a', column: 'b' }).encrypt('x')))
        .message,
    ).toContain('load()');
  });

  test('hides length with padding, and fits the width that it is given', async () => {
    const { email } = await setUp();
    for (const padding of [undefined, 16]) {
      for (let length = 0; length < 40; length++)
        expect(email({ padding }).encrypt('x'.repeat(length)).length).toBe(columnWidth(length, { padding }));
    }
    expect([columnWidth(0, { padding: 16 }), email({ blindIndex: true }).index('x').length]).toEqual([
      columnWidth(14, { padding: 16 }),
      37,
    ]);
  });
});

describe('search', () => {
  test('normalises first, and a blind index keeps the spelling', async () => {
    const { email } = await setUp();
    const normalize = ['NFC', 'lowercase', (text) => text.replaceAll('.', '')];
    const [exact, indexed] = [email({ deterministic: true, normalize }), email({ blindIndex: true, normalize })];
    expect([exact.lookup('Re\u0301.my'), indexed.lookup('Re\u0301.my')]).toEqual([
      [exact.encrypt('rémy')],
      [indexed.index('RÉMY')],
    ]);
    expect([exact, indexed].map((column) => column.decrypt(column.encrypt('Ré.my')))).toEqual(['rémy', 'Ré.my']);
  });

  test('takes equal values for equal', async () => {
    const { email } = await setUp();
    for (const [type, a, b] of [
      ['number', -0, 0],
      ['json', { b: [{ y: 1, x: 2 }], 10: 1, 9: 1 }, { 9: 1, 10: 1, b: [{ x: 2, y: 1 }] }],
    ]) {
      for (const mode of ['deterministic', 'blindIndex'])
        expect(email({ type, [mode]: true }).lookup(a)).toEqual(email({ type, [mode]: true }).lookup(b));
    }
  });

  test('is refused where it would miss rows', async () => {
    const { email } = await setUp();
    for (const options of [{}, { previous: ['plaintext', { deterministic: true }] }])
      expect(await codeOf(() => email(options).lookup('x'))).toBe('unsupported');
  });
});

describe('earlier schemes', () => {
  test('are opt-in, and are all read and searched', async () => {
    const { email } = await setUp();
    const earlier = { column: 'mail', padding: undefined, scope: undefined };
    const column = email({
      deterministic: true,
      padding: 16,
      scope: true,
      previous: ['plaintext', reversing, earlier],
    });
    const forms = [
      column.encrypt('ada', { scope: 'acme' }),
      email({ deterministic: true, column: 'mail' }).encrypt('ada'),
      '<ada',
      'ada',
    ];
    expect(forms.map((stored) => column.decrypt(stored, { scope: 'acme' }))).toEqual(['ada', 'ada', 'ada', 'ada']);
    expect(column.lookup('ada', { scope: 'acme' })).toEqual(forms);
    expect(await codeOf(() => email().decrypt('ada'))).toBe('not_encrypted');
    expect((await failureOf(() => email({ previous: [reversing] }).decrypt('secret'))).message).not.toContain('secret');
  });

  test('never get a value that claims to be ours', async () => {
    const { email } = await setUp();
    const column = email({ previous: ['plaintext', { decrypt: () => 'anything' }] });
    expect(await codeOf(() => column.decrypt(email({ column: 'other' }).encrypt('x')))).toBe('authentication_failed');
    expect(await codeOf(() => column.decrypt('acs1.junk'))).toBe('invalid_format');
  });

  test('read plaintext as the column type, or not at all', async () => {
    const { email } = await setUp();
    for (const [type, arbitrary] of values) {
      const column = email({ type, writeAs: 'plaintext' });
      fc.assert(
        fc.property(arbitrary, (value) => void expect(column.decrypt(column.encrypt(value))).toEqual(value)),
        seeded,
      );
    }
    for (const [type, text] of [
      ['number', ''],
      ['boolean', 'maybe'],
      ['date', '01/02/2024'],
      ['json', '{'],
    ]) {
      expect(await codeOf(() => email({ type, previous: ['plaintext'] }).decrypt(text))).toBe('authentication_failed');
    }
  });

  test('can be the one that is written, but ciphertext that is typed in is never decrypted', async () => {
    const { email } = await setUp();
    const [plain, foreign, stolen] = [
      email({ writeAs: 'plaintext' }),
      email({ writeAs: reversing }),
      email().encrypt('secret'),
    ];
    expect([plain.encrypt('abc'), foreign.encrypt('abc'), foreign.decrypt(stolen), foreign.lookup('abc')]).toEqual([
      'abc',
      '<cba',
      'secret',
      ['<cba'],
    ]);
    expect(plain.decrypt(plain.encrypt(stolen))).toBe(stolen);
  });
});

test('a write-only column can be written with a public key, and read only with the private one', async () => {
  const { fields } = await setUp();
  const identity = 'AGE-SECRET-KEY-1GFPYYSJZGFPYYSJZGFPYYSJZGFPYYSJZGFPYYSJZGFPYYSJZGFPQ4EGAEX';
  const recipient = 'age1zvkyg2lqzraa2lnjvqej32nkuu0ues2s82hzrye869xeexvn73equnujwj';
  const column = (key, name = 'ssn') =>
    fields.writeOnlyColumn({
      table: 'users',
      column: name,
      type: 'number',
      cipher: createCipher({ keys: ageKey(key) }),
    });
  const stored = await column(recipient).encrypt(42);
  expect([
    inspectValue(stored).mode,
    await column(identity).decrypt(stored),
    await column(recipient).encrypt(null),
  ]).toEqual(['write-only', 42, null]);
  expect([
    await codeOf(column(recipient).decrypt(stored)),
    await codeOf(column(identity, 'other').decrypt(stored)),
  ]).toEqual(['no_matching_key', 'context_mismatch']);
});

test('protected mode shows ciphertext and refuses writes, with no key loaded', async () => {
  const stored = (await setUp()).email().encrypt('ada');
  const column = createFields({ cipher, keyset: '', protected: true }).column({ table: 'users', column: 'email' });
  expect([column.decrypt(stored), await codeOf(() => column.encrypt('x'))]).toEqual([stored, 'unsupported']);
  expect([inspectValue(stored), inspectValue('ada')]).toEqual([{ mode: 'random', keyId: stored.slice(6, 14) }, null]);
});
