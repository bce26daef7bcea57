import { createCipher } from '@acs/crypto';
import { vaultKey } from '@acs/provider-vault';
import { audit } from '@acs/rotation';
import { fsDriver } from '@acs/storage-fs';
import { TenantErased } from '@acs/tenants';
import { failureOf } from '@acs/testkit';
import { temporaryFolder } from '@acs/testkit/node';
import { startRealVault } from '@acs/testkit/real-key-services';
import { afterAll, expect, test } from 'vitest';
import { setUp, TTL, textOf, times, withClock } from './set-up.js';

const vault = await startRealVault();
afterAll(() => vault.close());

test("on real Vault, a customer revokes a key of their own, and the others' master key rotates", () =>
  withClock(async (advance) => {
    let requests = 0;
    function counting(...request) {
      requests++;
      return fetch(...request);
    }
    const [ours, theirs] = await times(2, () => vault.createKey());
    const token = await vault.tokenFor(`path "transit/+/${theirs}" { capabilities = ["read", "update"] }`);
    const master = vaultKey({ url: vault.url, token: 'root', keyName: ours, fetch: counting });
    const own = vaultKey({ url: vault.url, token, keyName: theirs, fetch: counting });
    const cipher = (tenant) => createCipher({ keys: tenant === 'acme' ? own : master });
    const { server } = setUp(fsDriver({ root: temporaryFolder() }));
    const { files, tenants } = server({ cipher });

    await times(200, (at) => files.put(`${at % 2 ? 'acme' : 'other'}/${at}`, `file ${at}`));
    // For each key: the provider's one check that Vault binds a context, and a wrap and an unwrap of the record.
    expect([await textOf(files, 'acme/1'), requests]).toEqual(['file 1', 6]);
    expect((await audit(files, { dependsOn: own, prefix: 'other/' })).dependsOnKey).toBe('no');
    expect((await audit(files, { dependsOn: own })).dependsOnKey).toBe('yes');

    await vault.admin(`transit/keys/${ours}/rotate`);
    expect(await tenants.rotate()).toMatchObject({ rotated: 1, current: 1, failed: 0 });
    await vault.admin(`transit/keys/${ours}/config`, { min_decryption_version: 2 });

    await vault.admin('auth/token/revoke', { token });
    expect(await textOf(files, 'acme/1')).toBe('file 1');
    advance(TTL);
    for (const call of [() => files.get('acme/1'), () => files.put('acme/new', 'new')])
      expect(await failureOf(call)).toMatchObject({ code: 'key_provider_failed', retryable: false });
    expect(await textOf(files, 'other/0')).toBe('file 0');
    expect(await tenants.erase('acme')).toEqual({ doubts: [] });
    expect(await failureOf(files.get('acme/1'))).toBeInstanceOf(TenantErased);
  }));
