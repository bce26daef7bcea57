import { vaultKey } from '@acs/provider-vault';
import { startRealVault } from '@acs/testkit/real-key-services';
import { onTestFinished, test } from 'vitest';
import { expectKeyLinkToServe } from './key-links.js';

test("serves a file under a real Vault's key, once Vault has stopped", async () => {
  const vault = await startRealVault();
  onTestFinished(vault.close);
  const keys = vaultKey({ url: vault.url, token: 'root', keyName: await vault.createKey() });
  await expectKeyLinkToServe(keys, { header: 'inline', stopService: vault.close });
});
