import { createCipher } from '@acs/crypto';
import { envKey, lazyEnvKey } from '@acs/provider-env';
import { failureOf, fromHex } from '@acs/testkit';
import { v1 } from '@acs/testkit/vectors';
import { afterEach, expect, test, vi } from 'vitest';

const [vector] = v1;

afterEach(() => vi.unstubAllEnvs());

test("reads the gem's variable by default, or the one named", async () => {
  vi.stubEnv('ACTIVE_CIPHER_MASTER_KEY', vector.masterKey);
  vi.stubEnv('OTHER_KEY', `"${vector.masterKey}"\r\n`);
  for (const key of [envKey(), envKey('OTHER_KEY')]) {
    expect((await createCipher({ keys: key }).decrypt(fromHex(vector.hex))).length).toBe(vector.size);
  }
});

test.each([undefined, '', 'hunter2', 'c2hvcnQ='])(
  'names the variable and says how to make a key, given %j',
  async (text) => {
    vi.stubEnv('MY_KEY', text);
    const error = await failureOf(() => envKey('MY_KEY'));
    expect(error.code).toBe('invalid_argument');
    expect(error.message).toMatch(/^MY_KEY .*acs keygen/);
    expect(error.message).not.toMatch(/hunter2|c2hvcnQ/);
  },
);

test('does not repeat a key that was given in place of a name', async () => {
  for (const key of [
    vector.masterKey,
    'wGoSLTLBPYtUUQ0Ey7luhvZV1z1ofMNLvI_qPK8tUd',
    'ab12'.repeat(16),
    'AB12'.repeat(16),
    'wGoSLTLBPYtUUQ0Ey7luhvZV1z1ofMNLvI_qPK8tUdA',
  ]) {
    const { message } = await failureOf(() => envKey(key));
    expect(message).toContain('use rawKey');
    expect(message).not.toContain(key);
  }
});

test('a lazy key is read on first use, fails until it is set, and is then kept', async () => {
  const cipher = createCipher({ keys: lazyEnvKey('LATE_KEY') });
  const open = () => cipher.decrypt(fromHex(vector.hex));
  const message = expect.stringMatching(/LATE_KEY is not set/);
  expect(await failureOf(() => cipher.encrypt('text'))).toMatchObject({ code: 'invalid_argument', message });
  expect(await failureOf(open)).toMatchObject({ code: 'key_provider_failed', message });
  vi.stubEnv('LATE_KEY', 'hunter2');
  expect((await failureOf(open)).message).toMatch(/^(?!.*hunter2).*LATE_KEY/);
  vi.stubEnv('LATE_KEY', vector.masterKey);
  expect((await open()).length).toBe(vector.size);
  vi.stubEnv('LATE_KEY', undefined);
  expect((await open()).length).toBe(vector.size);
  expect(() => lazyEnvKey(`${vector.masterKey}=`)).toThrow(/variable's name/);
});
