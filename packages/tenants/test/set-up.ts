import { AcsError, createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createStorage, memoryDriver } from '@acs/storage';
import { createTenants } from '@acs/tenants';
import { join, sampleBytes } from '@acs/testkit';

export const TTL = 300_000;
export const context = (key) => ({ key, tenant: key.split('/')[0] });
export const textOf = async (files, key) => (await files.get(key)).text();
export const times = (count, work) => Promise.all(Array.from({ length: count }, (_, at) => work(at)));

/** A stand-in for a key service: a local key that counts its calls, and can be revoked or made to wait. */
export function keyService(seed = 1) {
  const key = rawKey(sampleBytes(32, seed));
  async function call(method, args) {
    service[`${method}s`]++;
    if (service.isRevoked) throw new AcsError('key_provider_failed', 'The key is revoked.');
    const result = await key[method](...args);
    await service.gate;
    return result;
  }
  const service = {
    ...key,
    wraps: 0,
    unwraps: 0,
    isRevoked: false,
    gate: undefined,
    wrap: (...args) => call('wrap', args),
    unwrap: (...args) => call('unwrap', args),
  };
  return service;
}

/** A key store, a file store and a master key. Each `server` is another process's view of them. */
export function setUp(keyStore = memoryDriver()) {
  const fileStore = memoryDriver();
  const master = keyService();
  const storage = (cipher, more?) =>
    createStorage({ driver: fileStore, cipher: createCipher(cipher), context, ...more });
  function server(options = {}) {
    const tenants = createTenants({ cipher: createCipher({ keys: master }), driver: keyStore, ...options });
    return { tenants, files: storage({ keys: tenants.key() }) };
  }
  return {
    keyStore,
    fileStore,
    master,
    storage,
    server,
    ...server(),
    stored: async (key) => join(...(await keyStore.read(key, {})).body),
    plant: (key, bytes) => keyStore.write(key, [bytes], { metadata: {} }),
  };
}

/** Runs `work` with a function that moves the wall clock. */
export async function withClock(work) {
  const { now } = Date;
  let offset = 0;
  Date.now = () => now() + offset;
  try {
    await work((milliseconds) => {
      offset += milliseconds;
    });
  } finally {
    Date.now = now;
  }
}

/** Replaces a driver's method for its next call on a record. `instead` is given the real call. */
export function onNext(driver, method, instead) {
  const real = driver[method];
  driver[method] = (key, ...rest) => {
    if (!key.endsWith('.tenant')) return real(key, ...rest);
    driver[method] = real;
    return instead(() => real(key, ...rest));
  };
}

/** A promise, with the function that resolves it. */
export function gate() {
  const result = {};
  result.opened = new Promise((resolve) => {
    result.open = resolve;
  });
  return result;
}
