import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';
import { type Contender, check, type Group, KiB, perSecond } from '../group.js';
import { acsCipher, awsSdk } from '../subjects.js';

/** What a round trip asks of node:crypto, with no header, no checks and no promises. */
function bareCalls(): (bytes: Uint8Array) => Uint8Array {
  const masterKey = randomBytes(32);
  const [iv, info] = [randomBytes(12), randomBytes(64)];
  function seal(key: Uint8Array, plaintext: Uint8Array): [Uint8Array, Uint8Array] {
    const cipher = createCipheriv('aes-256-gcm', key, iv).setAAD(iv);
    const ciphertext = cipher.update(plaintext);
    cipher.final();
    return [ciphertext, cipher.getAuthTag()];
  }
  function open(key: Uint8Array, [ciphertext, tag]: [Uint8Array, Uint8Array]): Uint8Array {
    const decipher = createDecipheriv('aes-256-gcm', key, iv).setAAD(iv).setAuthTag(tag);
    const plaintext = decipher.update(ciphertext);
    decipher.final();
    return plaintext;
  }
  const derive = (key: Uint8Array): Uint8Array => createHmac('sha384', key).update(info).digest();
  /** The header's tag, the message key, and from that the segment key. */
  function segmentKeyOf(dataKey: Uint8Array): Uint8Array {
    derive(dataKey);
    return derive(derive(dataKey)).subarray(0, 32);
  }
  return (bytes) => {
    const dataKey = randomBytes(32);
    const wrapped = seal(masterKey, dataKey);
    const sealed = seal(segmentKeyOf(dataKey), bytes);
    return open(segmentKeyOf(open(masterKey, wrapped)), sealed);
  };
}

function roundTrips(make: () => Promise<(bytes: Uint8Array) => Promise<Uint8Array> | Uint8Array>): Contender {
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
    'The same calls, bare': roundTrips(async () => bareCalls()),
    'AWS SDK, tuned': roundTrips(async () => (await awsSdk(true)).roundTrip),
  },
};
