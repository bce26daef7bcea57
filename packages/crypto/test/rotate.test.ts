import { AcsError, createCipher } from '@acs/crypto';
import { parseHeader } from '@acs/format';
import { rawKey } from '@acs/provider-env';
import { rotateBytes, rotateStream } from '@acs/rotation';
import { codeOf, failureOf, flip, fromHex, pieces, readAll, sampleBytes, sha256 } from '@acs/testkit';
import { v1 } from '@acs/testkit/vectors';
import { describe, expect, test } from 'vitest';
import { isZero, standInKey } from './stand-in-key.js';

const plaintext = sampleBytes(3000);
const context = { tenant: 'acme' };
const local = (seed) => rawKey(sampleBytes(32, seed));
const bodyOf = (file) => file.subarray(parseHeader(file).length);
const encrypt = (keys, format = 2) =>
  createCipher({ keys, format }).encrypt(plaintext, format === 2 ? { context } : {});
const rotate = (file, keys, previousKeys, options) => rotateBytes(createCipher({ keys, previousKeys }), file, options);

/** Which of the local keys 1 to 4 open a file. */
async function openers(file) {
  const opens = (seed) =>
    createCipher({ keys: local(seed) })
      .decrypt(file)
      .then(
        (bytes) => (bytes.join() === plaintext.join() ? [seed] : ['wrong']),
        () => [],
      );
  return (await Promise.all([1, 2, 3, 4].map(opens))).flat();
}

describe('rotate', () => {
  test('changes, adds and removes keys, and never the body', async () => {
    const file = await encrypt([local(1), local(2)]);
    const cases = [
      [[3], [1], {}, [2, 3]],
      [[3], [1], { dropOtherKeys: true }, [3]],
      [[1, 2, 3], [], {}, [1, 2, 3]],
      [[1], [2], {}, [1]],
      [[1], [], { dropOtherKeys: true }, [1]],
      [[3, 4], [1, 2], {}, [3, 4]],
    ];
    for (const [keys, previous, options, expected] of cases) {
      const rotated = await rotate(file, keys.map(local), previous.map(local), options);
      expect([await openers(rotated), bodyOf(rotated)]).toEqual([expected, bodyOf(file)]);
      expect(await rotate(rotated, keys.map(local), previous.map(local), options)).toEqual(rotated);
    }
  });

  test('streams', async () => {
    const cipher = createCipher({ keys: local(2), previousKeys: local(1) });
    expect(await openers(await readAll(rotateStream(cipher, pieces(await encrypt(local(1)), 7))))).toEqual([2]);
  });

  test('unwraps nothing in a file that is current, and wraps again when forced or when the key says old', async () => {
    const file = await encrypt(local(1));
    expect(await rotate(file, { ...local(1), unwrap: () => Promise.reject(new Error('unwrapped')) })).toEqual(file);
    for (const again of [
      await rotate(file, local(1), [], { force: true }),
      await rotate(file, { ...local(1), match: async () => 'old' }),
    ]) {
      expect([parseHeader(again).slots.length, await openers(again)]).toEqual([1, [1]]);
      expect(again).not.toEqual(file);
    }
  });

  test('works with keys that have no match, and zeroes every data key', async () => {
    for (const format of [1, 2]) {
      const [old, current] = [standInKey(1), standInKey(2)];
      const rotated = await rotate(await encrypt(old, format), current, old);
      expect(await rotate(rotated, current, old)).toEqual(rotated);
      expect(await createCipher({ keys: current }).decrypt(rotated)).toEqual(plaintext);
      expect([...old.seen, ...current.seen].every(isZero)).toBe(true);
    }
  });

  test('leaves the data key to a service that can re-wrap it', async () => {
    const refuse = () => Promise.reject(new Error('The data key left the service.'));
    const inService = (seed) => ({
      ...local(seed),
      wrap: refuse,
      unwrap: refuse,
      rewrap: async (slot, _from, call) => local(seed).wrap(await local(1).unwrap(slot, call), call),
    });
    for (const format of [1, 2])
      expect(await openers(await rotate(await encrypt(local(1), format), inService(2), inService(1)))).toEqual([2]);
  });

  test('removes no slot until one that remains has opened', async () => {
    const publicKey = { ...local(2), unwrap: async () => null };
    const broken = { ...local(2), wrap: (_key, call) => local(2).wrap(sampleBytes(32, 9), call) };
    const down = {
      ...local(2),
      unwrap: () => Promise.reject(new AcsError('key_provider_failed', 'Down.', { retryable: true })),
    };
    const file = await encrypt(local(1));
    expect((await failureOf(rotate(file, publicKey, local(1)))).message).toContain('allowUnverified');
    expect(await failureOf(rotate(file, down, local(1), { allowUnverified: true }))).toMatchObject({
      code: 'key_provider_failed',
      retryable: true,
    });
    expect(await openers(await rotate(file, publicKey, local(1), { allowUnverified: true }))).toEqual([2]);
    expect(await openers(await rotate(file, [local(3), publicKey], local(1)))).toEqual([2, 3]);
    for (const format of [1, 2]) {
      expect(await codeOf(rotate(await encrypt(local(1), format), broken, local(1), { allowUnverified: true }))).toBe(
        'authentication_failed',
      );
    }
  });

  test('does not trust a slot for its key id', async () => {
    const file = await encrypt([local(1), local(2)]);
    const damaged = flip(file, parseHeader(file).length - 80);
    expect(await codeOf(rotate(damaged, local(2), local(1)))).toBe('authentication_failed');
  });

  test('refuses one key given twice, a file that no key opens, and more than 16 slots', async () => {
    const file = await encrypt(local(1));
    expect(await codeOf(rotate(file, local(1), local(1)))).toBe('invalid_argument');
    expect(await codeOf(rotate(file, local(2), local(3), { dropOtherKeys: true }))).toBe('no_matching_key');
    const full = await encrypt(Array.from({ length: 16 }, (_, n) => local(n + 1)));
    expect(await codeOf(rotate(full, [local(1), local(20)]))).toBe('limit_exceeded');
  });

  test("moves the gem's files to one other key, and to nothing else", async () => {
    for (const vector of v1.filter(({ sha256 }) => sha256)) {
      const [file, old] = [fromHex(vector.hex), rawKey(vector.masterKey)];
      const rotated = await rotate(file, local(1), old);
      expect([await sha256(await createCipher({ keys: local(1) }).decrypt(rotated)), bodyOf(rotated)]).toEqual([
        vector.sha256,
        bodyOf(file),
      ]);
      expect((await failureOf(rotate(file, [local(1), local(2)], old))).message).toContain('migrate first');
    }
  });
});
