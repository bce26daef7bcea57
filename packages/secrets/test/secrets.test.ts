import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createSecrets, openSecrets } from '@acs/secrets';
import { sampleBytes } from '@acs/testkit';
import { expect, test } from 'vitest';

const [app, ci, other] = ['app', 'ci', 'other'].map((name, at) => ({ name, key: rawKey(sampleBytes(32, at + 1)) }));
const keyFor = (wanted) => [app, ci].find(({ name }) => name === wanted)?.key;
const open = ({ key }, stored) => openSecrets(createCipher({ keys: key }), stored);

/** Like an age public key, it wraps and cannot unwrap. */
const writeOnly = {
  name: 'public',
  key: { id: other.key.id, wrap: (...args) => other.key.wrap(...args), unwrap: async () => null },
};

const TEXT = '# note\r\nA=1\r\n';
const STORED = await createSecrets(TEXT, { recipients: [app, ci] });
const secrets = await open(app, STORED);

test('each recipient opens a new file, and nobody else does', async () => {
  const opened = await open(ci, STORED);
  expect([opened.text, opened.recipients, opened.values()]).toEqual([TEXT, ['app', 'ci'], { A: '1' }]);
  await expect(open(other, STORED)).rejects.toMatchObject({ code: 'no_matching_key' });
});

test('an update sets values in the text, keeps every recipient, and leaves the opened file as it was', async () => {
  const changed = await secrets.update({ keyFor, set: { A: 'a #b', B: '2' } });
  expect((await open(ci, changed)).text).toBe("# note\r\nA='a #b'\r\nB=2\r\n");
  const replaced = await secrets.update({ keyFor: async (name) => keyFor(name), text: 'C=3\n', set: { D: '4' } });
  expect((await open(ci, replaced)).values()).toEqual({ C: '3', D: '4' });
  expect(secrets.text).toBe(TEXT);
});

test('a removed recipient needs no key, and cannot open the result', async () => {
  const changed = await secrets.update({ keyFor: () => app.key, remove: ['ci'], add: [other] });
  expect(await open(other, changed)).toMatchObject({ text: TEXT, recipients: ['app', 'other'] });
  await expect(open(ci, changed)).rejects.toMatchObject({ code: 'no_matching_key' });
});

test('a name that now means another key stops a change, unless it is being replaced', async () => {
  const swapped = (name) => (name === 'ci' ? other.key : app.key);
  await expect(secrets.update({ keyFor: swapped })).rejects.toMatchObject({ code: 'conflict', option: 'keyFor' });
  const changed = await secrets.update({ keyFor, remove: ['ci'], add: [{ name: 'ci', key: other.key }] });
  expect((await open(other, changed)).recipients).toEqual(['app', 'ci']);
});

test('a file that no key here opens needs allowUnverified', async () => {
  const unverified = { code: 'unsupported', option: 'allowUnverified' };
  const change = { keyFor, remove: ['app', 'ci'], add: [writeOnly] };
  await expect(secrets.update(change)).rejects.toMatchObject(unverified);
  await expect(secrets.update({ ...change, allowUnverified: 'false' })).rejects.toMatchObject(unverified);
  expect((await open(other, await secrets.update({ ...change, allowUnverified: true }))).text).toBe(TEXT);

  await expect(createSecrets(TEXT, { recipients: [writeOnly] })).rejects.toMatchObject(unverified);
  const checked = await createSecrets(TEXT, { recipients: [writeOnly], cipher: createCipher({ keys: other.key }) });
  expect((await open(other, checked)).text).toBe(TEXT);
});

test.each([
  ['no keyFor', { keyFor: undefined }, /needs keyFor/],
  ['a recipient with no key', { keyFor: () => undefined }, /no key for "app"/],
  ['a mistyped name to remove', { remove: ['cl'] }, /remove must/],
  ['removing everyone', { remove: ['app', 'ci'] }, /no recipient/],
  ['a key under a second name', { add: [{ name: 'again', key: ci.key }] }, /"again" is the same key as "ci"/],
  ['a name on two lines', { add: [{ name: 'a\nrecipient b', key: other.key }] }, /one printable line/],
  ['a key with no name', { add: [other.key] }, /list of \{ name, key \}/],
  ['a value that is not a string', { set: { A: undefined } }, /must be a string/],
  ['a second key under a name', { add: [{ name: 'ci', key: other.key }] }, /one name/],
  ['values in a Map', { set: new Map([['A', '2']]) }, /plain object/],
  ['values as text', { set: 'A=2' }, /plain object/],
  ['null for values', { set: null }, /plain object/],
  ['a text that would not load', { text: 'junk' }, /^Line 1/],
])('an update refuses %s', (_what, change, message) =>
  expect(secrets.update({ keyFor, ...change })).rejects.toThrow(message),
);

test('wrong arguments are refused', async () => {
  await expect(createSecrets('junk', { recipients: [app] })).rejects.toMatchObject({ code: 'invalid_format' });
  for (const call of [
    () => createSecrets(TEXT),
    () => createSecrets(TEXT, { recipients: [] }),
    () => createSecrets({ A: '1' }, { recipients: [app] }),
    () => open(app, Buffer.from(STORED)),
    () => openSecrets(STORED),
  ])
    await expect(call()).rejects.toMatchObject({ code: 'invalid_argument' });
});
