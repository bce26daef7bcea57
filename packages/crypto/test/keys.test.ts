import { AcsError, createCipher } from '@acs/crypto';
import { parseHeader } from '@acs/format';
import { codeOf, failureOf, flip, readAll, sampleBytes, sleep, until } from '@acs/testkit';
import { describe, expect, test } from 'vitest';
import { hang, isZero, standInKey } from './stand-in-key.js';

const text = (bytes) => new TextDecoder().decode(bytes);
const failing = (error) => () => Promise.reject(error);
const outage = new AcsError('key_provider_failed', 'The service is down.', { retryable: true });

describe('several keys', () => {
  test('each wrap a new file, and any one opens it', async () => {
    const keys = [standInKey(1), standInKey(2), standInKey(3, 'other')];
    const file = await createCipher({ keys }).encrypt('hello');
    expect(parseHeader(file).slots.map(({ provider }) => provider)).toEqual(['service', 'service', 'other']);
    for (const key of keys) expect(text(await createCipher({ keys: key }).decrypt(file))).toBe('hello');
    expect(await codeOf(createCipher({ keys: standInKey(4) }).decrypt(file))).toBe('no_matching_key');
  });

  test('wrap at once, and a write fails if one does', async () => {
    const [waiting, broken] = [standInKey(1), standInKey(2)];
    let waitingSignal = null;
    waiting.before = ({ signal }) => {
      waitingSignal = signal;
      return hang();
    };
    broken.before = failing(new Error('refused'));
    const error = await failureOf(createCipher({ keys: [waiting, broken] }).encrypt('x'));
    expect(error).toMatchObject({ code: 'key_provider_failed', retryable: false, cause: { message: 'refused' } });
    expect(waitingSignal.aborted).toBe(true);
  });

  test('are tried in the order configured, past those that fail or hang', async () => {
    const tried = [];
    // These do no cryptography, so that only the one that hangs can run out of time.
    const keys = [failing(outage), hang, () => {}, () => {}].map((before, index) => ({
      id: `service-${index}`,
      wrap: async (dataKey) => ({ keyId: 'key', wrapped: dataKey.map((byte) => ~byte) }),
      async unwrap({ wrapped }) {
        tried.push(index);
        await before();
        return wrapped.map((byte) => ~byte);
      },
    }));
    const file = await createCipher({ keys: keys.toReversed() }).encrypt('hello');
    expect(text(await createCipher({ keys, keyTimeout: 10 }).decrypt(file))).toBe('hello');
    expect(tried).toEqual([0, 1, 2]);
  });

  test('that all fail are each quoted, and the error is retryable only if one of them is', async () => {
    const keys = [standInKey(1), standInKey(2)];
    const cipher = createCipher({ keys });
    const file = await cipher.encrypt('x');
    keys[0].before = failing(new Error('Access denied.\u001b[2J'));
    keys[1].before = failing(outage);
    const error = await failureOf(cipher.decrypt(file));
    expect(error).toMatchObject({ code: 'key_provider_failed', retryable: true });
    expect(error.message).toMatch(/Access denied\.\\u001b.*The service is down/);
    keys[1].before = keys[0].before;
    expect((await failureOf(cipher.decrypt(file))).retryable).toBe(false);
  });

  test('let the first that can make the data key', async () => {
    const [plain, maker] = [standInKey(1), standInKey(2)];
    const dataKey = sampleBytes(32, 9);
    const generate = async (call) => ({ dataKey, ...(await standInKey(2).wrap(dataKey, call)) });
    const file = await createCipher({ keys: [plain, { ...maker, generate }] }).encrypt('hello');
    expect([maker.seen.length, isZero(dataKey)]).toEqual([0, true]);
    for (const key of [plain, maker]) expect(text(await createCipher({ keys: key }).decrypt(file))).toBe('hello');
  });
});

test('previous keys open files of both versions, and wrap none', async () => {
  const [old, current] = [standInKey(1), standInKey(2)];
  const cipher = createCipher({ keys: current, previousKeys: [old] });
  for (const format of [1, 2]) {
    expect(text(await cipher.decrypt(await createCipher({ keys: old, format }).encrypt('hello')))).toBe('hello');
  }
  expect(await codeOf(createCipher({ keys: old }).decrypt(await cipher.encrypt('x')))).toBe('no_matching_key');
});

describe('data keys', () => {
  test('are zeroed after use, also when the file is damaged', async () => {
    for (const format of [1, 2]) {
      const key = standInKey();
      const cipher = createCipher({ keys: key, format });
      const file = await cipher.encrypt('x');
      await cipher.decrypt(file);
      await readAll(cipher.decryptStream(file));
      await cipher.open(file);
      await failureOf(cipher.decrypt(flip(file, -34 + (format === 1 ? 33 : 0))));
      expect(key.seen.map(isZero)).toEqual([true, true, true, true, true]);
    }
  });

  test('are zeroed when they arrive after the caller has left', async () => {
    const key = standInKey();
    const file = await createCipher({ keys: key }).encrypt('x');
    key.before = () => sleep(30);
    expect(await failureOf(createCipher({ keys: key, keyTimeout: 1 }).decrypt(file))).toMatchObject({
      retryable: true,
    });
    await until(() => key.seen.length === 2 && isZero(key.seen[1]));
  });

  test('survive a provider that zeroes its argument', async () => {
    const key = standInKey();
    const wrap = (dataKey, call) => key.wrap(dataKey, call).finally(() => dataKey.fill(0));
    const cipher = createCipher({ keys: { ...key, wrap } });
    expect(text(await cipher.decrypt(await cipher.encrypt('hello')))).toBe('hello');
  });

  test('of the wrong shape are refused', async () => {
    const key = standInKey();
    const file = await createCipher({ keys: key }).encrypt('x');
    expect(await codeOf(createCipher({ keys: { ...key, unwrap: async () => sampleBytes(16) } }).decrypt(file))).toBe(
      'key_provider_failed',
    );
    expect(await codeOf(createCipher({ keys: { ...key, wrap: async () => ({ keyId: 'k' }) } }).encrypt('x'))).toBe(
      'key_provider_failed',
    );
  });
});

describe('a context', () => {
  const cipher = createCipher({ keys: standInKey() });

  test('given on reading is a demand', async () => {
    const file = await cipher.encrypt('hello', { context: { tenant: 'acme', id: '' } });
    for (const context of [undefined, {}, { id: '' }, { tenant: 'acme', id: '' }]) {
      expect(text(await cipher.decrypt(file, { context }))).toBe('hello');
    }
    for (const context of [{ tenant: 'other' }, { missing: '' }, { toString: '' }]) {
      for (const method of ['decrypt', 'decryptStream', 'open'])
        expect(await codeOf(cipher[method](file, { context }))).toBe('context_mismatch');
    }
    expect(await codeOf(cipher.decrypt(file, { context: { tenant: undefined } }))).toBe('invalid_argument');
  });

  test('cannot be written to version 1, nor demanded of it', async () => {
    const v1 = createCipher({ keys: standInKey(), format: 1 });
    expect(await codeOf(v1.encrypt('x', { context: { a: 'b' } }))).toBe('unsupported');
    expect(await codeOf(v1.decrypt(await v1.encrypt('x'), { context: { a: 'b' } }))).toBe('context_mismatch');
  });

  test('with the name acs opens only when that pair is demanded', async () => {
    const context = { acs: 'keyset' };
    const file = await cipher.encrypt('hello', { context });
    for (const method of ['decrypt', 'decryptStream', 'open'])
      expect(await codeOf(cipher[method](file))).toBe('context_mismatch');
    expect(text(await cipher.decrypt(file, { context }))).toBe('hello');
  });
});

describe('options', () => {
  const key = standInKey();

  test('that make no sense are refused at once', async () => {
    const bad = [
      { keys: [] },
      { keys: 'a key' },
      { previousKeys: [undefined] },
      { format: 3 },
      { accept: [1] },
      { segmentSize: 1023 },
      { segmentSize: 2 ** 24 + 1 },
      { cache: { ttl: -1 } },
      { keyTimeout: 0 },
      { engine: 'wasm' },
    ];
    for (const options of bad)
      expect(await codeOf(() => createCipher({ keys: key, ...options }))).toBe('invalid_argument');
    expect(await codeOf(() => createCipher())).toBe('invalid_argument');
    expect(await codeOf(() => createCipher({ keys: Array(17).fill(key) }))).toBe('limit_exceeded');
  });

  test('version 1 is written only to a single key that needs no key id', async () => {
    for (const keys of [[key, key], standInKey(1, 'gcp_kms')]) {
      expect(await codeOf(() => createCipher({ keys, format: 1 }))).toBe('unsupported');
    }
  });

  test('accept refuses version 1 before any unwrap', async () => {
    const file = await createCipher({ keys: key, format: 1 }).encrypt('x');
    expect(await codeOf(createCipher({ keys: key, accept: [2] }).decrypt(file))).toBe('unsupported');
    expect(key.unwraps).toBe(0);
  });
});
