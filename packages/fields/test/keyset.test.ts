import { createCipher } from '@acs/crypto';
import {
  addKey,
  createFields,
  describeKeyset,
  destroyKey,
  generateKeyset,
  inspectValue,
  promoteKey,
  retireKey,
  rotateKeyset,
} from '@acs/fields';
import { codeOf, until } from '@acs/testkit';
import { describe, expect, test } from 'vitest';
import { cipher, masterKey, setUp } from './set-up.js';

describe('a keyset', () => {
  test('goes through add, promote, retire and destroy while its columns stay in use', async () => {
    const { source, fields, email } = await setUp();
    const [exact, indexed] = [email({ deterministic: true }), email({ blindIndex: true })];
    const [old, oldIndex] = [exact.encrypt('ada'), indexed.index('ada')];
    const oldId = inspectValue(old).keyId;
    const apply = async (text) => {
      source.text = await text;
      await fields.load();
    };
    const { keyset, id } = await addKey(cipher, source.text);
    await apply(keyset);
    expect([exact.encrypt('ada'), exact.lookup('ada').length, fields.revision]).toEqual([old, 2, 2]);
    await apply(promoteKey(cipher, source.text, id));
    expect([exact.lookup('ada'), indexed.lookup('ada')]).toEqual([
      [exact.encrypt('ada'), old],
      [indexed.index('ada'), oldIndex],
    ]);
    for (const step of [retireKey(cipher, source.text, id), destroyKey(cipher, source.text, oldId)].map(codeOf))
      expect(await step).toBe('invalid_argument');
    await apply(retireKey(cipher, source.text, oldId));
    expect([
      exact.lookup('ada').length,
      exact.decrypt(old),
      await codeOf(promoteKey(cipher, source.text, oldId)),
    ]).toEqual([1, 'ada', 'invalid_argument']);
    await apply(destroyKey(cipher, source.text, oldId));
    expect([await codeOf(() => exact.decrypt(old)), await codeOf(promoteKey(cipher, source.text, oldId))]).toEqual([
      'no_matching_key',
      'not_found',
    ]);
    expect(await describeKeyset(cipher, source.text)).toEqual({
      revision: 5,
      primary: id,
      keys: [{ id, retired: false }],
    });
  });

  test('loses no slot in a change, and moves to another master key without one', async () => {
    const text = await generateKeyset(createCipher({ keys: [masterKey(1), masterKey(2)] }));
    const moving = createCipher({ keys: masterKey(2), previousKeys: masterKey(1) });
    for (const partial of [cipher, moving]) expect(await codeOf(addKey(partial, text))).toBe('unsupported');
    const moved = await rotateKeyset(moving, text);
    expect([await describeKeyset(moving, moved), await codeOf(describeKeyset(cipher, moved))]).toEqual([
      await describeKeyset(cipher, text),
      'no_matching_key',
    ]);
  });

  test('is read as people save it, and nothing else passes for one', async () => {
    const text = await generateKeyset(cipher);
    for (const saved of [`\ufeff${text}\r\n`, `"${text}"`, text.replace(/.{64}/g, '$&\n')])
      expect((await describeKeyset(cipher, saved)).revision).toBe(1);
    const sealed = async (context) =>
      Buffer.from(await cipher.encrypt('{"keys":[]}', { context })).toString('base64url');
    const others = [
      [undefined, 'invalid_argument'],
      [await sealed({}), 'context_mismatch'],
      [await sealed({ acs: 'keyset' }), 'invalid_format'],
    ];
    for (const [other, code] of others) expect(await codeOf(describeKeyset(cipher, other))).toBe(code);
  });
});

test('a running server picks up changes, and keeps the last good keyset over an older, forked, foreign or broken one', async () => {
  const errors = [];
  const { source, fields, email } = await setUp({ refreshEvery: 5, onError: ({ code }) => errors.push(code) });
  const first = source.text;
  source.text = (await addKey(cipher, first)).keyset;
  await until(() => fields.revision === 2);
  fields.close();
  let foreign = await generateKeyset(cipher);
  for (let change = 0; change < 3; change++) foreign = (await addKey(cipher, foreign)).keyset;
  for (source.text of [first, (await addKey(cipher, first)).keyset, foreign, '!']) await codeOf(fields.load());
  expect([errors.slice(-4), fields.revision]).toEqual([['conflict', 'conflict', 'conflict', 'invalid_argument'], 2]);
  expect(email().decrypt(email().encrypt('ada'))).toBe('ada');
});

test('a running server refuses a later fork that lacks a key that it has written with', async () => {
  const { source, fields, email } = await setUp();
  let fork = source.text;
  const first = (await describeKeyset(cipher, fork)).primary;
  const { keyset, id } = await addKey(cipher, fork);
  source.text = await promoteKey(cipher, keyset, id);
  await fields.load();
  const stored = email().encrypt('ada');
  source.text = await promoteKey(cipher, source.text, first);
  await fields.load();
  for (let change = 0; change < 5; change++) fork = (await addKey(cipher, fork)).keyset;
  source.text = fork;
  expect([await codeOf(fields.load()), email().decrypt(stored)]).toEqual(['conflict', 'ada']);
});

test('a cipher that is given as a function is made at the first load, and only once', async () => {
  let calls = 0;
  const fields = createFields({ cipher: () => ++calls && cipher, keyset: await generateKeyset(cipher) });
  const email = fields.column({ table: 'users', column: 'email' });
  expect(calls).toBe(0);
  await fields.load();
  await fields.load();
  expect([calls, email.decrypt(email.encrypt('ada'))]).toEqual([1, 'ada']);
  expect(await codeOf(createFields({ cipher: () => ({}), keyset: '' }).load())).toBe('invalid_argument');
});
