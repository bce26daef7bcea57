import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createStorage, memoryDriver } from '@acs/storage';
import { join, sampleBytes } from '@acs/testkit';

export const key = rawKey(sampleBytes(32));
export const cipher = createCipher({ keys: key, segmentSize: 1024 });

/** A storage on a memory driver, with a record of its reads and a way round it to the stored bytes. */
export function setUp(options = {}) {
  const inner = memoryDriver();
  const reads = [];
  const driver = {
    ...inner,
    /** Lets a test change what a read's body yields. */
    alter: (bytes, _options) => bytes,
    async read(name, call) {
      reads.push(call);
      const { object, body } = await inner.read(name, call);
      return { object, body: driver.alter(join(...body), call) };
    },
  };
  return {
    driver,
    reads,
    files: createStorage({ driver, cipher, ...options }),
    stored: async (name) => join(...(await inner.read(name, {})).body),
    plant: (name, bytes, metadata = {}) =>
      inner.write(name, [typeof bytes === 'string' ? new TextEncoder().encode(bytes) : bytes], { metadata }),
  };
}

export const textOf = async (got) => (await got).text();
export const bytesOf = async (got) => (await got).bytes();
