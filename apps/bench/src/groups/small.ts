import { randomBytes } from 'node:crypto';
import { type Contender, check, type Group, KiB } from '../group.js';
import { acsCipher, awsSdk } from '../subjects.js';

/** How many times a second `work` runs in a row. Of three passes, the first two are a warm-up. */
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
      const roundTrip = await make();
      const plaintext = randomBytes(4 * KiB);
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
