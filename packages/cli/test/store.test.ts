import { readdirSync, statSync } from 'node:fs';
import { createStorage } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';
import { MiB, sampleBytes, toArray } from '@acs/testkit';
import { expect, test, vi } from 'vitest';
import { cipher, expectFailure, expectSuccess, workspace } from './run.js';

const storeIn = (at) => createStorage({ driver: fsDriver({ root: at.path('store') }), cipher });

test("an application's files can be read, and with no key inspected, listed and removed", async () => {
  const at = workspace();
  const files = storeIn(at);
  await files.put('docs/a.txt', '0123456789', { contentType: 'text/plain' });
  await files.put('docs/b\x1b.txt', 'b');
  await files.put('docs2', 'c');
  const ranges = await at.sh('for range in 2-4 8- -3; do acs get store/docs/a.txt -o - --range $range; done');
  expect(expectSuccess(ranges).stdout).toBe('23489789');

  const { stdout } = expectSuccess(
    await at.sh(`unset ACTIVE_CIPHER_MASTER_KEY
      acs inspect store/docs/a.txt --json; acs ls store/docs; acs rm store/docs/a.txt`),
  );
  const [description, ...listed] = stdout.trim().split('\n');
  expect(JSON.parse(description)).toMatchObject({ size: 10, contentType: 'text/plain' });
  expect(listed.map((line) => line.split(' ').at(-1))).toEqual(['store/docs/a.txt', 'store/docs/b\\u001b.txt']);
  expect(await files.exists('docs/a.txt')).toBe(false);
  expectFailure(await at.sh('acs rm store/docs/a.txt'), 1, /Nothing is stored/);
});

test('an application reads what put stores, which only --force replaces', async () => {
  const at = workspace({ 'a.txt': 'first' });
  expectSuccess(await at.sh('acs put a.txt store/docs/ --root store --content-type text/plain --context t=1'));
  expectFailure(await at.sh('echo second | acs put - store/docs/a.txt'), 1, /--force/);
  const file = await storeIn(at).get('docs/a.txt', { context: { t: '1' } });
  expect([file.contentType, await file.text()]).toEqual(['text/plain', 'first']);

  const { stdout } = expectSuccess(await at.sh('echo third | acs put - store/docs/a.txt -f; acs ls store/do --json'));
  expect(JSON.parse(stdout)).toMatchObject({ place: 'store/docs/a.txt', key: 'docs/a.txt' });
  expect(await (await storeIn(at).get('docs/a.txt')).text()).toBe('third\n');
});

test.each([
  ['acs get sealed -o sealed -f', 1, /is the input/],
  ['acs rm sealed --root store', 2, /not inside the root/],
  ['acs rm .', 2, /names a folder/],
  ['acs ls missing', 1, /Nothing is stored/],
  ['acs put sealed ftp://bucket/key', 2, /not supported/],
])('%s is refused', async (script, status, message) => {
  const sealed = await cipher.encrypt('hello');
  const at = workspace({ sealed });
  expectFailure(await at.sh(script), status, message);
  expect(at.names()).toEqual(['sealed']);
  expect(at.read('sealed').equals(sealed)).toBe(true);
});

test('an interrupted put leaves no file', async () => {
  const at = workspace();
  const written = () =>
    readdirSync(at.path('store'), { recursive: true }).filter((name) => statSync(at.path(`store/${name}`)).isFile());
  const { child, ended } = at.start('put', '-', 'store/a');
  child.stdin.write(sampleBytes(2 * MiB));
  await vi.waitFor(() => expect(written()).not.toEqual([]), 30_000);
  child.kill('SIGINT');
  expect((await ended).signal).toBe('SIGINT');
  expect(written()).toEqual([]);
  expect(await toArray(storeIn(at).list())).toEqual([]);
});
