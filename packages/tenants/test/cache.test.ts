import { AcsError, createCipher } from '@acs/crypto';
import { codeOf, failureOf, sleep, until } from '@acs/testkit';
import { expect, test } from 'vitest';
import { gate, onNext, setUp, TTL, textOf, times, withClock } from './set-up.js';

const slotOf = (keyId) => ({ provider: 'tenant', keyId, wrapped: new Uint8Array(92) });

test('a busy tenant is refreshed before it expires, with one unwrap, and nobody waits for it', () =>
  withClock(async (advance) => {
    const { files, tenants, master } = setUp();
    await files.put('acme/1', 'one');
    advance(0.75 * TTL);
    await times(20, () => textOf(files, 'acme/1'));
    expect(master.unwraps).toBe(1);

    const slow = gate();
    master.gate = slow.opened;
    advance(0.1 * TTL);
    await times(20, () => textOf(files, 'acme/1'));
    await until(() => master.unwraps === 2);
    slow.open();
    // This waits for the load that is under way.
    await tenants.create('acme');
    advance(0.5 * TTL);
    await times(20, () => textOf(files, 'acme/1'));
    expect(master.unwraps).toBe(2);
  }));

test('no key is used past its ttl, even where the master cipher has a cache', () =>
  withClock(async (advance) => {
    const { server, master } = setUp();
    const { files, tenants } = server({ cipher: createCipher({ keys: master, cache: { ttl: 10 * TTL } }) });
    await files.put('acme/1', 'one');
    master.isRevoked = true;
    // Finding the record unchanged must not make its keys last longer.
    advance(0.7 * TTL);
    tenants.key().refresh();
    expect(await textOf(files, 'acme/1')).toBe('one');
    advance(0.3 * TTL);
    for (const call of [() => files.get('acme/1'), () => files.put('acme/2', 'two')])
      expect(await codeOf(call)).toBe('key_provider_failed');
  }));

test('a clock that is set back does not make a key last longer', () =>
  withClock(async (advance) => {
    const { server, master } = setUp();
    const { files } = server({ ttl: 30 });
    await files.put('acme/1', 'one');
    master.isRevoked = true;
    advance(-TTL);
    await until(() =>
      textOf(files, 'acme/1').then(
        () => false,
        () => true,
      ),
    );
  }));

test('a call does not share a load that began more than ttl ago', () =>
  withClock(async (advance) => {
    const { files, tenants, server, master } = setUp();
    await files.put('acme/1', 'one');
    const slow = gate();
    master.gate = slow.opened;
    const other = server({ ttl: 1000 }).files;
    const early = textOf(other, 'acme/1');
    await until(() => master.unwraps === 2);
    await tenants.erase('acme');
    advance(1000);
    const late = failureOf(other.get('acme/1'));
    await sleep(20);
    slow.open();
    expect([await early, (await late).tenantState]).toEqual(['one', 'erased']);
  }));

test('keeps at most max tenants, and those that were used last', async () => {
  const { server, master } = setUp();
  const { files } = server({ max: 2 });
  for (const name of ['a', 'b', 'a', 'c']) await files.put(`${name}/1`, name);
  master.unwraps = 0;
  for (const name of ['a', 'c']) await textOf(files, `${name}/1`);
  expect(master.unwraps).toBe(0);
  await textOf(files, 'b/1');
  expect(master.unwraps).toBe(1);
});

test('a flood of unknown names and key ids makes no call to the key service, and evicts nobody', async () => {
  const { server, master } = setUp();
  const { files, tenants } = server({ max: 2 });
  await files.put('acme/1', 'one');
  const key = tenants.key();
  for (let at = 0; at < 50; at++) {
    const tenant = at % 2 ? 'acme' : `nobody-${at}`;
    expect(await key.unwrap(slotOf(`${tenant}/${String(at).padStart(8, '0')}`), { context: { tenant } })).toBeNull();
  }
  expect([await textOf(files, 'acme/1'), master.wraps, master.unwraps]).toEqual(['one', 1, 1]);
});

test('the traffic of a revoked tenant is not passed on to the key service', () =>
  withClock(async (advance) => {
    const { files, server, master } = setUp();
    await files.put('acme/1', 'one');
    master.isRevoked = true;
    const other = server().files;
    const began = performance.now();
    for (let at = 0; at < 50; at++) await failureOf(other.get('acme/1'));
    expect(master.unwraps).toBeLessThanOrEqual(1 + 3 + Math.ceil((performance.now() - began) / 1000));
    master.isRevoked = false;
    advance(1000);
    expect(await textOf(other, 'acme/1')).toBe('one');
  }));

test('a tenant or a key that another server has just made is found at once', async () => {
  const { files, tenants, server, keyStore } = setUp();
  const other = server();
  // The other server's first look is answered before the tenant exists, and arrives after.
  const slow = gate();
  let hasLooked = false;
  onNext(keyStore, 'read', async (real) => {
    const missing = await failureOf(real());
    hasLooked = true;
    await slow.opened;
    throw missing;
  });
  const early = other.tenants.key().unwrap(slotOf('acme/00000000'), { context: { tenant: 'acme' } });
  await until(() => hasLooked);
  await files.put('acme/1', 'one');
  const reading = textOf(other.files, 'acme/1');
  await sleep(20);
  slow.open();
  expect([await early, await reading]).toEqual([null, 'one']);

  await tenants.promoteKey('acme', await tenants.addKey('acme'));
  await files.put('acme/2', 'two');
  expect(await textOf(other.files, 'acme/2')).toBe('two');
});

test('a read of a record that a write has overtaken is made again', async () => {
  const { files, server, keyStore } = setUp();
  await files.put('acme/1', 'one');
  onNext(keyStore, 'read', () => Promise.reject(new AcsError('conflict', 'It changed meanwhile.')));
  expect(await textOf(server().files, 'acme/1')).toBe('one');
});

test('one caller that gives up does not fail the others', async () => {
  const { files, server, master } = setUp();
  await files.put('acme/1', 'one');
  const slow = gate();
  master.gate = slow.opened;
  const other = server().files;
  const controller = new AbortController();
  const first = failureOf(other.get('acme/1', { signal: controller.signal }));
  await until(() => master.unwraps === 2);
  const second = textOf(other, 'acme/1');
  controller.abort('enough');
  expect(await first).toBe('enough');
  slow.open();
  expect([await second, master.unwraps]).toEqual(['one', 2]);
});
