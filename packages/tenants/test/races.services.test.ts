import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';
import { s3Driver } from '@acs/storage-s3';
import { createTenants } from '@acs/tenants';
import { codeOf, failureOf, toArray } from '@acs/testkit';
import { loopbackOnly, temporaryFolder } from '@acs/testkit/node';
import { startCeph, startGarage, startMinio, startSeaweedfs } from '@acs/testkit/s3';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { textOf, times } from './set-up.js';

const [oldKey, newKey] = [1, 2].map((seed) => rawKey(new Uint8Array(32).fill(seed)));

/** Starts a server process. Its function runs a command, and gives `done`, `killed`, a tenant's state or an error. */
async function startProcess(settings, env) {
  const child = fork(new URL('process.js', import.meta.url), [JSON.stringify(settings)], {
    env: { ...loopbackOnly, ...env, AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true' },
    execArgv: [],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const killed = once(child, 'exit').then(([, signal]) => (signal === 'SIGKILL' ? 'killed' : 'crashed'));
  const outcome = () => Promise.race([killed, once(child, 'message').then(([message]) => message.outcome)]);
  expect(await outcome()).toBe('ready');
  return (command, given, dieAt?) => {
    child.send({ command, given, dieAt });
    return outcome();
  };
}

const PLACES = [
  { name: 'disk', rounds: 8 },
  { name: 'MinIO', start: startMinio, rounds: 8 },
  // These two are slow when writers collide.
  { name: 'SeaweedFS', start: startSeaweedfs, rounds: 2 },
  { name: 'Ceph', start: startCeph, rounds: 2 },
];

describe.each(PLACES)('a key store on $name', ({ name, start, rounds }) => {
  let s3: object;
  beforeAll(async () => {
    s3 = await start?.();
  });
  afterAll(() => s3?.close());

  function setUp() {
    const fileRoot = temporaryFolder();
    const keyStore = s3 ? { endpoint: s3.directEndpoint, bucket: s3.bucket } : { root: temporaryFolder() };
    const driver = s3 ? s3Driver(s3) : fsDriver(keyStore);
    const tenants = createTenants({ cipher: createCipher({ keys: oldKey, previousKeys: newKey }), driver, ttl: 1 });
    const files = createStorage({
      driver: fsDriver({ root: fileRoot }),
      cipher: createCipher({ keys: tenants.key() }),
    });
    return { tenants, files, driver, keyStore, server: () => startProcess({ keyStore, fileRoot }, s3?.env) };
  }

  test('four processes race to create, rotate, disable and erase tenants', async () => {
    const { tenants, files, server } = setUp();
    const servers = await times(4, server);
    const together = (...commands) =>
      Promise.all(commands.map(([command, ...given], at) => servers[at](command, given)));
    for (let round = 0; round < rounds; round++) {
      const tenant = `race-${round}`;
      const puts = (...names) => names.map((file) => ['put', tenant, file]);
      expect(await together(...puts('a', 'b', 'c', 'd'))).toEqual(Array(4).fill('done'));
      expect(await together(['newKey', tenant], ['newKey', tenant], ['rotate', tenant], ...puts('e'))).toEqual(
        Array(4).fill('done'),
      );
      const [put, ...changes] = await together(
        ...puts('f'),
        ['disable', tenant],
        ['newKey', tenant],
        ['rotate', tenant],
      );
      expect([['done', 'disabled'].includes(put), changes]).toEqual([true, Array(3).fill('done')]);
      const info = await tenants.describe(tenant);
      expect([info.state, info.keys.length]).toEqual(['disabled', 4]);
      await tenants.enable(tenant);
      for (const file of put === 'done' ? 'abcdef' : 'abcde')
        expect(await textOf(files, `${tenant}/${file}`)).toBe(file);

      const last = [
        ['erase', tenant],
        ['rotate', tenant],
        ['newKey', tenant],
        ['disable', tenant],
      ];
      const outcomes = await together(...last.slice(round % 4), ...last.slice(0, round % 4));
      expect(outcomes.filter((one) => one !== 'done' && one !== 'erased')).toEqual([]);
      expect((await failureOf(files.get(`${tenant}/a`))).tenantState).toBe('erased');

      // An erasure that races with a tenant's very first write wins too.
      await together(['put', `${tenant}+`, 'a'], ['erase', `${tenant}+`], ['put', `${tenant}+`, 'b']);
      expect((await tenants.describe(`${tenant}+`)).state).toBe('erased');
    }
  });

  // The steps on a server are the same whichever it is, so one of them will do.
  const killing = ['disk', 'MinIO'].includes(name) ? ['put', 'rotate', 'newKey', 'disable', 'erase'] : [];
  for (const command of killing) {
    test(`a process is killed at each step of ${command}, beside one that writes`, async () => {
      const { tenants, files, server, driver, keyStore } = setUp();
      const rival = await server();
      const checks = [];
      let dieAt = 0;
      for (let outcome = 'killed'; outcome === 'killed'; ) {
        const tenant = `${command}-${++dieAt}`;
        if (command !== 'put') await files.put(`${tenant}/first`, 'first', { context: { tenant } });
        const victim = await server();
        const [ended, written] = await Promise.all([
          victim(command, [tenant, 'own'], dieAt),
          // A rival that created the tenant first would leave the victim no steps, so there it comes later.
          command !== 'put' && rival('put', [tenant, 'rival']),
        ]);
        outcome = ended;
        expect(['killed', 'done']).toContain(outcome);
        const acknowledged = [
          command !== 'put' && 'first',
          written === 'done' && 'rival',
          command === 'put' && outcome === 'done' && 'own',
        ];
        checks.push({ tenant, outcome, acknowledged: acknowledged.filter(Boolean) });
      }
      expect(dieAt).toBeGreaterThan(2);

      // All at once, since a lock that a killed process left is broken only after some seconds.
      const check = async ({ tenant, outcome, acknowledged }) => {
        if (command === 'put') {
          await times(2, (at) => files.put(`${tenant}/${at}`, String(at), { context: { tenant } }));
          acknowledged.push('0', '1');
        }
        const { state } = await tenants.describe(tenant);
        expect(['active', { erase: 'erased', disable: 'disabled' }[command]]).toContain(state);
        if (outcome === 'done' && ['erase', 'disable'].includes(command)) expect(state).not.toBe('active');
        if (state !== 'erased') {
          await tenants.enable(tenant);
          for (const file of acknowledged) expect(await textOf(files, `${tenant}/${file}`)).toBe(file);
        }
        await tenants.erase(tenant);
        expect((await failureOf(files.get(`${tenant}/${acknowledged[0]}`))).tenantState).toBe('erased');
      };
      await Promise.all(checks.map(check));
      if (!keyStore.root) return;

      // What a killed process staged may hold keys. An erasure must say so until it has been swept.
      const holdsKeys = () =>
        readdirSync(keyStore.root, { recursive: true, withFileTypes: true })
          .filter((entry) => entry.isFile())
          .some(({ parentPath, name: file }) => readFileSync(join(parentPath, file), 'latin1').startsWith('ACS'));
      if (holdsKeys()) expect((await tenants.erase(checks[0].tenant)).doubts).toHaveLength(1);
      await driver.sweep({ before: new Date(Date.now() + 1000) });
      expect([holdsKeys(), await tenants.erase(checks[0].tenant)]).toEqual([false, { doubts: [] }]);
    });
  }
});

test('Garage, which enforces no conditions, is refused as a key store', async () => {
  const s3 = await startGarage();
  onTestFinished(() => s3.close());
  const driver = s3Driver(s3);
  const tenants = createTenants({ cipher: createCipher({ keys: oldKey }), driver });
  const cipher = createCipher({ keys: tenants.key({ tenant: 'app' }) });
  for (const call of [() => cipher.encrypt('one'), () => tenants.create('acme'), () => tenants.erase('acme')])
    expect(await codeOf(call)).toBe('unsupported');
  expect(await toArray(driver.list({}))).toEqual([]);
});
