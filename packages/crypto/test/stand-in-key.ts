import { rawKey } from '@acs/provider-env';
import { sampleBytes } from '@acs/testkit';

/** A stand-in for a key service: a real local key that records its calls, and runs `before` ahead of each. */
export function standInKey(seed = 1, id = 'service') {
  const real = rawKey(sampleBytes(32, seed));
  const key = {
    id,
    before: async (_call) => {},
    unwraps: 0,
    /** Every array that held a data key. */
    seen: [],
    async wrap(dataKey, call) {
      key.seen.push(dataKey);
      await key.before(call);
      return real.wrap(dataKey, call);
    },
    async unwrap(slot, call) {
      if (slot.keyId && (await real.match(slot.keyId, {})) === 'other') return null;
      key.unwraps++;
      await key.before(call);
      const dataKey = await real.unwrap(slot, call);
      if (dataKey) key.seen.push(dataKey);
      return dataKey;
    },
  };
  return key;
}

export const hang = () => new Promise(() => {});
export const isZero = (bytes) => bytes.every((byte) => byte === 0);
