import { randomBytes } from 'node:crypto';
import { type Contender, check, type Group, KiB } from '../group.js';
import { acsCipher, awsSdk } from '../subjects.js';

/** How often a second `work` can be done, one after another, after a warm-up twice as long as the measurement. */
export async function perSecond(work: () => Promise<void> | void, shrink: number): Promise<number> {
  let rate = 0;
  for (let pass = 0; pass < 3; pass++) {
    const start = performance.now();
    let count = 0;
    for (; performance.now() - start < 600 / shrink; count++) await work();
    rate = count / ((performance.now() - start) / 1000);
  }
  return rate;
}

function roundTrips(make: () => Promise<(bytes: Uint8Array) => Promise<Uint8Array>>): Contender {
  return {
    async measure({ shrink }) {
      const [roundTrip, plaintext] = [await make(), randomBytes(4 * KiB)];
      const once = async (): Promise<void> =>
        check(plaintext.equals(await roundTrip(plaintext)), 'other bytes came back');
      return { 'round trips/s': await perSecond(once, shrink) };
    },
  };
}

export const small: Group = {
  title: 'Round trips of 4 KiB, each with its own data key',
  contenders: {
    ACS: roundTrips(async () => {
      const cipher = acsCipher();
      return async (bytes) => cipher.decrypt(await cipher.encrypt(bytes));
    }),
    'AWS SDK, tuned': roundTrips(async () => (await awsSdk(true)).roundTrip),
  },
};
