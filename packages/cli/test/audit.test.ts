import { createStorage } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';
import { expect, test } from 'vitest';
import { cipher, expectFailure, OLD, oldCipher, workspace } from './run.js';

const ASK = 'acs audit store --depends-on env:OLD';

test('a keyset under the key is found in a .env file, a secrets file and a stored file', async () => {
  const { sh } = workspace({}, { OLD });
  await sh(`mkdir store; acs keyset create keyset --key env:OLD; echo "KEYSET=$(cat keyset)" > store/.env`);
  expect(await sh(ASK)).toMatchObject({
    status: 3,
    stdout: expect.stringMatching(/^plaintext {2}store\/\.env: holds something under key env [\da-f]{16}$/m),
  });

  expect((await sh(`acs env encrypt store/.env --file store/.env.acs; rm store/.env; ${ASK}`)).status).toBe(3);
  expect(await sh(`unset ACTIVE_CIPHER_MASTER_KEY; ${ASK}`)).toMatchObject({
    status: 4,
    stdout: expect.stringContaining('store/.env.acs: holds secrets that could not be opened'),
  });

  expect((await sh(`rm store/.env.acs; acs put keyset store/keyset; ${ASK} --verify`)).status).toBe(3);
});

test('a link out of the store is named by audit, rotate and migrate', async () => {
  const { sh } = workspace({}, { OLD });
  await sh('mkdir store; acs keyset create keyset --key env:OLD; ln -s ../keyset store/keyset');
  const stdout = expect.stringMatching(/^Symbolic links lead to what was not read: "keyset"/m);
  expect(await sh(ASK)).toMatchObject({ status: 4, stdout });
  expect(await sh('acs rotate store --previous-key env:OLD')).toMatchObject({ stdout });
  expect(await sh('acs migrate store')).toMatchObject({ stdout });
});

test("a key that looks like a store's records is audited and rotated", async () => {
  const { sh, path } = workspace({}, { OLD });
  const under = (cipher) => createStorage({ driver: fsDriver({ root: path('store') }), cipher });
  const keys = ['backup/.acs/fs/a', 'backup/.acs/fs/attributes/b'];
  for (const key of keys) await under(oldCipher).put(key, key);
  expect((await sh(`${ASK} --root store`)).status).toBe(3);
  expect((await sh(ASK)).status).not.toBe(0);
  expect((await sh(`acs rotate store --root store --previous-key env:OLD; ${ASK} --root store`)).status).toBe(0);
  for (const key of keys) expect(await (await under(cipher).get(key)).text()).toBe(key);
});

test('a folder that does not exist is never clear of a key', async () => {
  const { sh } = workspace({}, { OLD });
  const statuses = ['', ' --prefix a', ' --root store', '/ --root store'].map(async (more) => {
    return (await sh(`acs audit --depends-on env:OLD store${more}`)).status;
  });
  expect(await Promise.all(statuses)).toEqual([1, 1, 2, 1]);
});

test("an id that the library refuses is explained by the flag, and not by the library's option", async () => {
  const result = await workspace({ a: 'x' }).sh('acs audit . --depends-on arn:a=b');
  expectFailure(result, 1, /^acs: That is not a key's id\. Give --depends-on an id/);
});
