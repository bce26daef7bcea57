import { existsSync, readFileSync } from 'node:fs';
import { createCipher } from '@acs/crypto';
import { createStorage } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';
import { createTenants } from '@acs/tenants';
import { expect, test } from 'vitest';
import { cipher, expectFailure, expectSuccess, KEY, OLD, workspace } from './run.js';

/** A workspace in which an application has stored a file for each of two tenants. */
async function withTenants() {
  const at = workspace({ 'a.txt': 'hello' }, { OLD });
  const tenants = createTenants({ cipher, driver: fsDriver({ root: at.path('keys') }) });
  const files = createStorage({
    driver: fsDriver({ root: at.path('files') }),
    cipher: createCipher({ keys: tenants.key() }),
    context: (key) => ({ tenant: key.split('/')[0] }),
  });
  for (const name of ['acme', 'other']) await files.put(`${name}/1`, name);
  return { ...at, tenants, files };
}

test("reads, writes and verifies an application's files, and creates a tenant only when asked", async () => {
  const { sh, files, path } = await withTenants();
  const { stdout } = expectSuccess(
    await sh(`acs get files/acme/1 -o - -k tenants:keys; acs verify files/other/1 -k tenants:keys
      acs put a.txt files/new/1 -k tenants:keys --context tenant=new --create-tenants
      acs tenants create keys app; acs encrypt a.txt -o - -k 'tenants:keys#app' | acs decrypt - -o - -k 'tenants:keys#app'`),
  );
  expect([stdout, await (await files.get('new/1')).text()]).toEqual(['acmefiles/other/1: OK, 5 bytes\nhello', 'hello']);
  expectFailure(
    await sh('acs put a.txt files/x -k tenants:kyes --context tenant=acme'),
    1,
    /no tenant "acme".*--create-tenants/,
  );
  expect(existsSync(path('kyes'))).toBe(false);
  expectFailure(await sh("mkdir 'k#1'; acs encrypt a.txt -o x -k 'tenants:k#1' --create-tenants"), 2, /# comes before/);
  expectFailure(await sh('acs encrypt a.txt -o x -k tenants:keys -k env:OLD'), 1, /second key.*--master-key/);
  expectFailure(await sh('acs get files/acme/1 -o - --master-key env:OLD'), 2, /go with a key of the form/);
});

test('changes the master key, and the audit follows', async () => {
  const { sh } = await withTenants();
  const audit = (more) => sh(`acs audit files --depends-on env:ACTIVE_CIPHER_MASTER_KEY ${more}`);
  expect([(await audit('')).status, (await audit('-k tenants:keys')).status]).toEqual([4, 3]);
  const { stdout } = expectSuccess(
    await sh('acs tenants rotate keys -k env:OLD --previous-key env:ACTIVE_CIPHER_MASTER_KEY'),
  );
  expect(stdout).toMatch(/rotated +2\n.*failed +0/s);
  expectSuccess(await audit('--verify -k tenants:keys --master-key env:OLD'));
  const listed = await sh('acs tenants list keys');
  expect([listed.status, listed.stdout]).toEqual([1, expect.stringMatching(/^unreadable {2}"(acme|other)"/)]);
  expectFailure(await sh('acs tenants rotate kyes'), 1, /holds no tenants/);
});

test("moves files to a master key and back, and through a tenant's new key", async () => {
  const { sh, tenants } = await withTenants();
  const { primary } = await tenants.describe('acme');
  const { stdout } = expectSuccess(
    await sh(`acs rotate files -k env:OLD --previous-key tenants:keys >/dev/null; acs get files/acme/1 -o - -k env:OLD; echo
      acs tenants promote-key keys acme "$(acs tenants add-key keys acme)"
      acs rotate files -k tenants:keys --previous-key env:OLD >/dev/null
      acs tenants retire-key keys acme ${primary}; acs tenants destroy-key keys acme ${primary}
      acs tenants show keys acme; acs get files/acme/1 -o - -k tenants:keys`),
  );
  expect(stdout).toMatch(/^acme\nactive +"acme" +env \w+\nrevision +5\n\w{8} +primary\nacme$/);
});

test('disables and erases, and erases only what it has been told twice', async () => {
  const { sh, tenants } = await withTenants();
  expectFailure(await sh('acs tenants disable keys acme; acs get files/acme/1 -o - -k tenants:keys'), 1, /is disabled/);
  expectFailure(await sh('acs tenants enable keys acme; echo acme | acs tenants erase keys acme'), 2, /--yes/);
  expectFailure(await sh('acs tenants erase keys acne --yes'), 1, /no tenant "acne"/);
  expect((await tenants.describe('acme')).state).toBe('active');
  expectSuccess(await sh('ACTIVE_CIPHER_MASTER_KEY= acs tenants erase keys acme --yes'));
  expectFailure(await sh('acs get files/acme/1 -o - -k tenants:keys'), 1, /"acme" has been erased/);
  const { stdout } = expectSuccess(await sh('acs tenants list keys --json'));
  const states = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
    .map(({ name, state }) => `${name} ${state}`);
  expect(states.sort()).toEqual(['acme erased', 'other active']);
  const doubted = await sh('mkdir keys/.acs/fs/uploads keys/.acs/fs/uploads/x; acs tenants erase keys acme');
  expect([doubted.status, doubted.stdout]).toEqual([4, expect.stringMatching(/unfinished writes/)]);
});

test('the commands of the guide and of the runbook work word for word', async () => {
  const commandsIn = (page, heading) =>
    readFileSync(new URL(`../../../docs/${page}`, import.meta.url), 'utf8')
      .split(`\n## ${heading}\n`)[1]
      .match(/(?<=^ *)acs .*/gm)
      .join('\n');
  const { sh, read } = workspace({ 'report.pdf': 'a report', 'old.key': KEY, 'new.key': OLD });
  expectSuccess(await sh(`${commandsIn('tenants.md', 'From the command')} --yes; acs tenants create tenant-keys acme`));
  expect(read('copy.pdf').toString()).toBe('a report');
  expect(expectSuccess(await sh(commandsIn('runbook.md', 'Tenant keys'))).stdout).toMatch(/key: no\nErased "acme"/);
});
