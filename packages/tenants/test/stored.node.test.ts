import { createDecipheriv, createHash, hkdfSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createCipher, encodeContext } from '@acs/crypto';
import { createFields } from '@acs/fields';
import { parseHeader } from '@acs/format';
import { rawKey } from '@acs/provider-env';
import { memoryDriver } from '@acs/storage';
import { createTenants, TenantErased } from '@acs/tenants';
import { failureOf } from '@acs/testkit';
import { repositoryRoot } from '@acs/testkit/node';
import { expect, test } from 'vitest';

const fixture = JSON.parse(readFileSync(`${repositoryRoot}/packages/testkit/vectors/stored/tenants.json`, 'utf8'));
const bytesOf = (text) => Buffer.from(text, 'base64');
const master = createCipher({ keys: rawKey(fixture.masterKey) });

async function open() {
  const driver = memoryDriver();
  for (const [key, text] of Object.entries(fixture.keyStore))
    await driver.write(key, [bytesOf(text)], { metadata: {} });
  return createTenants({ cipher: master, driver, autoCreate: false });
}

test('stored records, markers, files and values keep their meaning', async () => {
  const tenants = await open();
  const fields = createFields({ tenants });
  const phone = fields.column({ table: 'contacts', column: 'phone', tenant: true, deterministic: true });
  expect(fixture.cases.map(({ state }) => state)).toEqual(['active', 'active', 'disabled', 'erased']);
  for (const { tenant, state, text, file, value } of fixture.cases) {
    const read = () => createCipher({ keys: tenants.key() }).decrypt(bytesOf(file));
    expect((await tenants.describe(tenant)).state).toBe(state);
    if (state === 'erased') {
      expect(await failureOf(read)).toBeInstanceOf(TenantErased);
      continue;
    }
    await tenants.enable(tenant);
    expect(Buffer.from(await read()).toString()).toBe(text);
    expect(await fields.forTenant(tenant, () => phone.decrypt(value))).toBe(text);
  }
});

test("a slot opens with node:crypto alone, as the formats page says, under the record's key", async () => {
  const [{ tenant, file }] = fixture.cases;
  const objectKey = `${createHash('sha256').update(tenant).digest('hex')}.tenant`;
  const record = await master.decrypt(bytesOf(fixture.keyStore[objectKey]), { context: { acs: 'tenant', tenant } });
  const { slots, context } = parseHeader(bytesOf(file));
  const [{ provider, keyId, wrapped }] = slots;
  const { key } = JSON.parse(Buffer.from(record)).keys.find(({ id }) => keyId === `${tenant}/${id}`);
  const derived = hkdfSync('sha256', Buffer.from(key, 'base64url'), wrapped.subarray(0, 32), 'acs/tenant/wrap', 32);
  const decipher = createDecipheriv('aes-256-gcm', Buffer.from(derived), wrapped.subarray(32, 44));
  decipher.setAAD(encodeContext(context)).setAuthTag(wrapped.subarray(76));
  const dataKey = Buffer.concat([decipher.update(wrapped.subarray(44, 76)), decipher.final()]);
  const keys = { id: provider, wrap() {}, unwrap: async () => dataKey.slice() };
  expect(Buffer.from(await createCipher({ keys }).decrypt(bytesOf(file))).toString()).toBe(fixture.cases[0].text);
});
