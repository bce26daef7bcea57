import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createStorage, memoryDriver } from '@acs/storage';
import { join, sampleBytes } from '@acs/testkit';

export const [oldKey, newKey, otherKey] = [1, 2, 3].map((seed) => rawKey(sampleBytes(32, seed)));
export const attributes = { contentType: 'text/plain', metadata: { owner: 'ada' } };
export const none = { current: 0, validated: 0, skipped: 0, failed: 0 };

/** One store, seen under the old key, under the new one, and on the way from one to the other. */
export function setUp(options = {}, driver = memoryDriver()) {
  const under = (cipher, more) =>
    createStorage({ driver, cipher: createCipher({ segmentSize: 1024, ...cipher }), ...options, ...more });
  return {
    driver,
    under,
    before: under({ keys: oldKey }),
    during: under({ keys: newKey, previousKeys: oldKey }),
    after: under({ keys: newKey }),
    stored: async (key) => join(...(await driver.read(key, {})).body),
    plant: (key, bytes) =>
      driver.write(key, [typeof bytes === 'string' ? new TextEncoder().encode(bytes) : bytes], attributes),
  };
}

export const textOf = async (files, key) => (await files.get(key)).text();

/** Runs rotate, migrate or audit, and gives its report with each key's reason, error code or status. */
export async function run(task, files, options) {
  const ended = {};
  const onResult = ({ key, status, reason, error }) => Object.assign(ended, { [key]: reason ?? error?.code ?? status });
  return { report: await task(files, { onResult, ...options }), ended };
}

/** Makes `action` happen once, just before the driver's next change. */
export function beforeNextChange(driver, action) {
  const real = { write: driver.write, updateMetadata: driver.updateMetadata };
  for (const method of Object.keys(real)) {
    driver[method] = async (...args) => {
      Object.assign(driver, real);
      await action();
      return real[method](...args);
    };
  }
}
