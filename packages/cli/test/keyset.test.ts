import { chmodSync, statSync } from 'node:fs';
import { createCipher } from '@acs/crypto';
import { describeKeyset, generateKeyset } from '@acs/fields';
import { rawKey } from '@acs/provider-env';
import { expect, test } from 'vitest';
import { cipher, expectFailure, expectSuccess, workspace } from './run.js';

const NEW = Buffer.alloc(32, 7).toString('base64');
const SWITCH = '--key env:NEW --previous-key env:ACTIVE_CIPHER_MASTER_KEY';

test('a key is added, promoted, retired and destroyed, in that order only', async () => {
  const { sh, read } = workspace();
  const [old, added] = expectSuccess(
    await sh('acs keyset create ks; acs keyset list ks | tail -1; acs keyset add ks'),
  ).stdout.match(/[\da-f]{8}/g);
  expectFailure(await sh('acs keyset create ks'), 1, /would be lost/);
  expectFailure(await sh(`acs keyset destroy ks ${old}`), 1, /Retire it first/);
  const { stdout } = expectSuccess(
    await sh(`acs keyset promote ks ${added}; acs keyset retire ks ${old}; acs keyset destroy - ${old} < ks`),
  );
  expect((await describeKeyset(cipher, read('ks').toString())).keys).toEqual([
    { id: old, retired: true },
    { id: added, retired: false },
  ]);
  expect(await describeKeyset(cipher, stdout)).toEqual({
    revision: 5,
    primary: added,
    keys: [{ id: added, retired: false }],
  });
});

test('audit and rotate see a keyset, however it was saved, and migrate leaves it alone', async () => {
  const text = await generateKeyset(cipher);
  const { sh, read, path, names } = workspace({ a: text, b: Buffer.from(`\ufeff${text}\r\n`, 'utf16le') }, { NEW });
  chmodSync(path('a'), 0o644);
  const audit = (place) => sh(`acs audit ${place} --depends-on env:ACTIVE_CIPHER_MASTER_KEY`);
  expect((await audit('b')).status).toBe(3);
  expect(
    expectSuccess(await sh(`umask 077; acs rotate a ${SWITCH}; acs rotate . ${SWITCH}; acs migrate . --key env:NEW`))
      .stdout,
  ).toMatch(/reserved\) +2/);
  expect([(await audit('.')).status, names(), statSync(path('a')).mode & 0o777]).toEqual([0, ['a', 'b'], 0o644]);
  for (const name of names()) {
    expect(await describeKeyset(createCipher({ keys: rawKey(NEW) }), read(name).toString())).toEqual(
      await describeKeyset(cipher, text),
    );
  }
});

test('a keyset with an unmatched quote, which the library refuses, leaves an audit in doubt', async () => {
  const text = await generateKeyset(cipher);
  const { sh } = workspace({ matched: `"${text}"`, unmatched: `"${text}` });
  const audit = async (place) => (await sh(`acs audit ${place} --depends-on env:ACTIVE_CIPHER_MASTER_KEY`)).status;
  expect([await audit('matched'), await audit('unmatched')]).toEqual([3, 4]);
});
