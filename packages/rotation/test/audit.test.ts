import { createCipher } from '@acs/crypto';
import { generateKeyset } from '@acs/fields';
import { audit, migrate, rotate } from '@acs/rotation';
import { archived } from '@acs/storage/driver';
import { codeOf, flip, sampleBytes } from '@acs/testkit';
import { describe, expect, test } from 'vitest';
import { newKey, oldKey, otherKey, run, setUp } from './set-up.js';

const answer = async (files, dependsOn) => (await audit(files, { dependsOn })).dependsOnKey;

describe('audit', () => {
  test('counts objects and bytes by version and key, with no key that opens them', async () => {
    const { under, before, plant } = setUp();
    const a = await before.put('a', 'x');
    const b = await under({ keys: [oldKey, newKey] }).put('b', 'x');
    const gem = await under({ keys: oldKey, format: 1 }).put('gem', 'x');
    await plant('plain', 'hello');
    await plant('cut', 'ACS\x01');
    const { report, ended } = await run(audit, under({ keys: otherKey }));
    expect(ended).toEqual({ a: 'encrypted', b: 'encrypted', gem: 'encrypted', plain: 'plaintext', cut: 'truncated' });
    expect(report).toMatchObject({
      covered: { prefix: '', objects: 5, verified: false },
      versions: { 1: { objects: 1, bytes: gem.storedSize }, 2: { objects: 2, bytes: a.storedSize + b.storedSize } },
      plaintext: { objects: 1, bytes: 5 },
      unreadable: 1,
    });
    const objectsUnder = ({ keyId }) => report.keys.find((key) => key.keyId === keyId).objects;
    expect([...b.encryption.keys, { keyId: '' }].map(objectsUnder)).toEqual([2, 1, 1]);
  });

  test('takes no keyset or secrets file for plaintext, and neither does migrate', async () => {
    const { during, plant } = setUp({ readPlaintext: true });
    await plant('keyset', await generateKeyset(createCipher({ keys: oldKey })));
    await plant('secrets', 'acs-secrets 1\nrecipient env:KEY\n');
    await plant('empty', '');
    expect([await answer(during, oldKey), await answer(during, otherKey)]).toEqual(['yes', 'unknown']);
    expect((await run(migrate, during)).ended).toEqual({ keyset: 'reserved', secrets: 'reserved', empty: 'migrated' });
  });

  test('says yes until the key has been rotated away, and then no', async () => {
    const { before, during } = setUp();
    const { keyId } = (await before.put('a', 'x')).encryption.keys[0];
    for (const key of [oldKey, keyId, ` ${keyId.toUpperCase()}\n`]) expect(await answer(during, key)).toBe('yes');
    await rotate(during);
    expect([await answer(during, oldKey), await answer(during, keyId), await answer(during, newKey)]).toEqual([
      'no',
      'no',
      'yes',
    ]);
  });

  const doubts = {
    'a version 1 file': ({ under }) => under({ keys: newKey, format: 1 }).put('gem', 'x'),
    'a damaged header': ({ plant }) => plant('cut', 'ACS\x01'),
    'an archived object': ({ driver }) => Object.assign(driver, { read: (key) => Promise.reject(archived(key)) }),
    'an unfinished upload': ({ driver }) => driver.multipart.begin('b', { metadata: {} }),
    'old versions': ({ driver }) => Object.assign(driver, { unlisted: async () => ({ oldVersions: true }) }),
    'a store that will not say': ({ driver }) =>
      Object.assign(driver, { unlisted: () => Promise.reject(new Error('Denied.')) }),
  };
  for (const [name, arrange] of Object.entries(doubts)) {
    test(`says unknown, and why, given ${name}`, async () => {
      const world = setUp();
      await world.after.put('a', 'x');
      await arrange(world);
      const report = await audit(world.after, { dependsOn: oldKey });
      expect([report.dependsOnKey, report.doubts.length]).toEqual(['unknown', 1]);
    });
  }

  test('takes an id for its versions, replicas and longer forms, and refuses an alias', async () => {
    const { under, after } = setUp();
    const ids = [
      'arn:aws:kms:us-east-1:1:key/mrk-12ab',
      'projects/p/locations/l/keyRings/r/cryptoKeys/k/cryptoKeyVersions/2',
    ];
    const named = (keyId) => ({ ...oldKey, wrap: async (key, call) => ({ ...(await oldKey.wrap(key, call)), keyId }) });
    await under({ keys: ids.map(named) }).put('a', 'x');
    for (const id of [
      ...ids,
      'mrk-12ab',
      'arn:aws:kms:eu-west-1:1:key/mrk-12ab',
      'projects/p/locations/l/keyRings/r/cryptoKeys/k',
    ]) {
      expect(await answer(after, id)).toBe('yes');
    }
    expect(await answer(after, 'projects/p/locations/l/keyRings/r/cryptoKeys/k2')).toBe('no');
    for (const id of [
      'alias/files',
      '',
      'ab'.repeat(32),
      'env 8e08e34fd96b66ac',
      btoa('k'.repeat(32)),
      { id: 'custom' },
    ])
      expect(await codeOf(answer(after, id))).toBe('invalid_argument');
  });

  test('finds a damaged body or a swapped file only with verify', async () => {
    const { before, plant, stored } = setUp({ context: (key) => ({ key }) });
    for (const key of ['good', 'damaged']) await before.put(key, sampleBytes(9000));
    await plant('damaged', flip(await stored('damaged'), -1));
    await plant('swapped', await stored('good'));
    expect((await audit(before)).unreadable).toBe(0);
    expect((await run(audit, before, { verify: true })).ended).toEqual({
      good: 'encrypted',
      damaged: 'authentication_failed',
      swapped: 'context_mismatch',
    });
  });
});
