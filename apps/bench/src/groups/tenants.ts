import { randomBytes } from 'node:crypto';
import { mkdtemp } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createCipher, type KeyProvider } from '@acs/crypto';
import { createStorage, memoryDriver, type Storage, type StorageDriver } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';
import { createTenants, type Tenants } from '@acs/tenants';
import { AT_ONCE, type Contender, check, type Group, KiB, MiB, time } from '../group.js';
import { masterKey } from '../subjects.js';

const FILES = 10_000;
const TENANTS = 100;
const LATENCY = 20;

const context = (key: string) => ({ tenant: key.slice(0, key.indexOf('/')) });
const prepare: Group['prepare'] = async (_shrink, folder) => ({ shared: { folder } });

/** A stand-in for a key service: a local key that answers after 20 ms, and counts its calls. */
function keyService(seed = 1): KeyProvider & { calls: number } {
  const key = masterKey(seed);
  async function later<T>(work: () => Promise<T>): Promise<T> {
    service.calls++;
    await sleep(LATENCY);
    return work();
  }
  const service: KeyProvider & { calls: number } = {
    ...key,
    calls: 0,
    wrap: (...call) => later(() => key.wrap(...call)),
    unwrap: (...call) => later(() => key.unwrap(...call)),
  };
  return service;
}

async function forEach(count: number, work: (number: number) => Promise<unknown>): Promise<void> {
  let next = 0;
  async function loop(): Promise<void> {
    while (next < count) await work(next++);
  }
  await Promise.all(Array.from({ length: AT_ONCE }, loop));
}

const keyOf = (number: number): string => `tenant-${number % TENANTS}/${number}`;

/** Writes the files with one storage, and reads them with another that starts with nothing in memory. */
function writingAndReading(keyFor: (service: KeyProvider, keyStore: StorageDriver) => KeyProvider): Contender {
  return {
    async measure({ shrink, shared: { folder = '' } }) {
      const bytes = randomBytes(16 * KiB);
      async function pass(count: number): Promise<{ seconds: number; calls: number }> {
        const root = await mkdtemp(join(folder, 'run-'));
        const service = keyService();
        const open = (): Storage => {
          const cipher = createCipher({ keys: keyFor(service, fsDriver({ root: join(root, 'keys') })) });
          return createStorage({ driver: fsDriver({ root: join(root, 'files') }), cipher, context });
        };
        const [writer, reader] = [open(), open()];
        const seconds = await time(async () => {
          await forEach(count, (number) => writer.put(keyOf(number), bytes));
          await forEach(count, async (number) =>
            check(bytes.equals(await (await reader.get(keyOf(number))).bytes()), 'other bytes came back'),
          );
        });
        return { seconds, calls: service.calls };
      }
      await pass(FILES / 5 / shrink);
      const { seconds, calls } = await pass(FILES / shrink);
      return { 'files/s': FILES / shrink / seconds, 'key service calls': calls };
    },
  };
}

export const tenants: Group = {
  title: 'Writing and reading 10,000 files of 100 tenants, of 16 KiB on disk, 16 at a time',
  prepare,
  contenders: {
    'Tenant keys': writingAndReading((keys, driver) => createTenants({ cipher: createCipher({ keys }), driver }).key()),
    'A local key': writingAndReading(() => masterKey()),
    'A call for each file': writingAndReading((service) => service),
  },
};

function changingMasterKey(count: number): Contender {
  return {
    async measure({ shrink }) {
      const [keyStore, fileStore] = [memoryDriver(), memoryDriver()];
      let requests = 0;
      const driver = new Proxy(fileStore, {
        get(target, name): unknown {
          if (name !== 'capabilities') requests++;
          return Reflect.get(target, name);
        },
      });
      const under = (keys: KeyProvider, previousKeys?: KeyProvider): Tenants =>
        createTenants({ cipher: createCipher({ keys, previousKeys }), driver: keyStore });
      const filesOf = (own: Tenants): Storage =>
        createStorage({ driver, cipher: createCipher({ keys: own.key() }), context });
      const during = under(keyService(2), keyService(1));
      const before = filesOf(under(masterKey(1)));
      const total = Math.max(TENANTS, Math.floor(count / shrink));
      await forEach(total, (number) => before.put(keyOf(number), 'content'));

      requests = 0;
      const seconds = await time(async () => check((await during.rotate()).rotated === TENANTS, 'a record was left'));
      const figures = { ms: seconds * 1000, 'requests to the file store': requests };
      const after = filesOf(under(masterKey(2)));
      await forEach(total, async (number) => check(await (await after.get(keyOf(number))).text(), 'a file was lost'));
      return figures;
    },
  };
}

export const masterChange: Group = {
  title: 'Changing the master key of 100 tenants',
  contenders: { '10,000 files': changingMasterKey(FILES), '100,000 files': changingMasterKey(10 * FILES) },
};

function usingTenants(count: number): Contender {
  return {
    runtime: [process.execPath, '--expose-gc'],
    async measure({ shrink, shared: { folder } }) {
      const own = createTenants({
        cipher: createCipher({ keys: masterKey() }),
        driver: fsDriver({ root: folder ?? '' }),
        autoCreate: false,
      });
      const cipher = createCipher({ keys: own.key() });
      const use = (number: number) => cipher.encrypt('content', { context: { tenant: `tenant-${number}` } });
      await forEach(count / shrink, use);
      globalThis.gc?.();
      const { heapUsed, arrayBuffers } = process.memoryUsage();
      // Used again, so that the collection cannot have taken the cache.
      check((await cipher.decrypt(await use(0))).length === 'content'.length, 'other bytes came back');
      return { 'MiB in use': (heapUsed + arrayBuffers) / MiB };
    },
  };
}

export const manyTenants: Group = {
  title: 'Memory after a file has been encrypted for each tenant',
  async prepare(shrink, folder) {
    const own = createTenants({ cipher: createCipher({ keys: masterKey() }), driver: fsDriver({ root: folder }) });
    await forEach(100_000 / shrink, (number) => own.create(`tenant-${number}`));
    return { shared: { folder } };
  },
  contenders: { '10,000 tenants': usingTenants(10_000), '100,000 tenants': usingTenants(100_000) },
};
