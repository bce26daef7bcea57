import { createCipher } from '@acs/crypto';
import { createFields, inspectValue, rowFunctions } from '@acs/fields';
import { memoryDriver } from '@acs/storage';
import { createTenants, TenantErased } from '@acs/tenants';
import { codeOf, failureOf, sleep, until } from '@acs/testkit';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { sqlite } from './orm-databases.js';
import { cipher, masterKey, setUp } from './set-up.js';
import { tenantSuite } from './tenant-suite.js';

describe('on SQLite', () => tenantSuite(sqlite));

function server(driver = memoryDriver(), options = {}) {
  const tenants = createTenants({ cipher, driver, ...options });
  const fields = createFields({ tenants });
  const declare = (more?) => fields.column({ table: 'contacts', column: 'phone', tenant: true, ...more });
  return { driver, tenants, fields, declare, phone: declare(), forTenant: fields.forTenant };
}

test('the inner forTenant counts, and the outer one goes on after it', async () => {
  const { phone, forTenant } = server();
  await forTenant('a', async () => {
    const own = phone.encrypt('555');
    expect(await codeOf(forTenant('b', () => phone.decrypt(own)))).toBe('no_matching_key');
    expect(phone.decrypt(own)).toBe('555');
  });
});

test('every call on a tenant column throws outside forTenant, also one that needs no key', async () => {
  const { declare } = server();
  const plain = declare({ writeAs: 'plaintext' });
  const indexed = declare({ blindIndex: { index: (value) => value } });
  for (const call of [
    () => plain.encrypt('5'),
    () => plain.decrypt('5'),
    () => plain.lookup('5'),
    () => indexed.index('5'),
  ])
    expect((await failureOf(call)).message).toMatch(/^contacts\.phone: .*inside fields.forTenant/);
});

test('work that outlives its forTenant has no tenant', async () => {
  const { phone, forTenant } = server();
  const [late] = await forTenant('a', () => [failureOf(sleep(20).then(() => phone.encrypt('555')))]);
  expect((await late).message).toMatch(/its forTenant has ended/);
});

test('a tenant is created only where that is allowed', async () => {
  const { forTenant, tenants, driver, phone } = server();
  expect(await codeOf(forTenant('a', () => {}, { create: false }))).toBe('no_matching_key');
  expect(await codeOf(server(driver, { autoCreate: false }).forTenant('a', () => {}))).toBe('no_matching_key');
  expect(await codeOf(createFields({ tenants, protected: true }).forTenant('a', () => {}))).toBe('no_matching_key');
  expect(await tenants.describe('a')).toBeUndefined();
  const stored = await forTenant('a', () => phone.encrypt('555'));
  expect(inspectValue(stored).keyId).toBe((await tenants.describe('a')).primary);
});

test('long work keeps its keys while they can be refreshed, and no longer', async () => {
  const key = masterKey(1);
  let isRevoked = false;
  let unwraps = 0;
  async function unwrap(...call) {
    if (isRevoked) throw new Error('Revoked.');
    return key.unwrap(...call).finally(() => unwraps++);
  }
  vi.useFakeTimers({ toFake: ['Date', 'setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const { phone, forTenant, tenants } = server(undefined, {
    cipher: createCipher({ keys: { ...key, unwrap } }),
    max: 1,
  });
  await forTenant('a', async () => {
    const stored = phone.encrypt('555');
    for (const name of ['b', 'c', 'c', 'c']) await createCipher({ keys: tenants.key({ tenant: name }) }).encrypt('');
    // A tenant that is held is not evicted, and does not take the place of the others.
    expect(unwraps).toBe(3);
    for (let round = 0; round < 3; round++) {
      const before = unwraps;
      vi.advanceTimersByTime(270_000);
      await until(() => unwraps > before);
      await sleep(50);
      expect(phone.decrypt(stored)).toBe('555');
    }
    isRevoked = true;
    vi.advanceTimersByTime(240_000);
    expect(await forTenant('a', () => phone.decrypt(stored))).toBe('555');
    vi.advanceTimersByTime(60_000);
    expect(await failureOf(() => phone.decrypt(stored))).toMatchObject({
      code: 'key_provider_failed',
      retryable: true,
    });
  });
});

test('lookups follow a change of the tenant key, without a gap for work under way', async () => {
  const { declare, forTenant, tenants } = server();
  const phone = declare({ deterministic: true });
  await forTenant('a', async () => {
    const first = phone.encrypt('555');
    await tenants.promoteKey('a', await tenants.addKey('a'));
    expect(phone.lookup('555')).toEqual([phone.encrypt('555'), first]);
    await tenants.retireKey('a', inspectValue(first).keyId);
    expect([phone.lookup('555').length, phone.decrypt(first)]).toEqual([1, '555']);
    await tenants.disable('a');
    expect((await failureOf(() => phone.decrypt(first))).tenantState).toBe('disabled');
  });
  await tenants.erase('a');
  expect(await failureOf(forTenant('a', () => {}))).toBeInstanceOf(TenantErased);
});

test('servers that are one step apart in a move to tenant keys read and find what the other writes', async () => {
  const { tenants } = server();
  const { fields, email } = await setUp({ tenants });
  const steps = [
    email({ deterministic: true, scope: true, previous: [{ tenant: true, scope: false }] }),
    email({ deterministic: true, tenant: true, previous: [{ tenant: false, scope: true }] }),
  ];
  await fields.forTenant('a', () => {
    for (const [writer, reader] of [steps, steps.toReversed()]) {
      const stored = writer.encrypt('555', { scope: 'a' });
      expect([reader.decrypt(stored, { scope: 'a' }), reader.lookup('555', { scope: 'a' }).includes(stored)]).toEqual([
        '555',
        true,
      ]);
    }
  });
});

test('refuses a set-up that could not be erased as its author thinks', async () => {
  const { fields, declare } = server();
  const { email, fields: plain } = await setUp();
  const calls = [
    () => email({ tenant: true }),
    () => declare({ tenant: 'acme' }),
    () => rowFunctions({ email: { column: email(), tenant: (row) => row.tenant } }),
    () => fields.writeOnlyColumn({ table: 't', column: 'c', cipher, tenant: true }),
    () => plain.forTenant('a', () => {}),
    () => fields.forTenant(7, () => {}),
    () => fields.column({ table: 't', column: 'c' }).encrypt('5'),
    () => createFields({ tenants: {} }),
  ];
  for (const call of calls) expect(await codeOf(call)).toBe('invalid_argument');
});
