// The gem's slow hashes, with its default costs and its bounds.

import crypto from 'node:crypto';
import { promisify } from 'node:util';
import { ignore } from '@acs/crypto/internal';
import { argon2i, argon2iAsync, argon2id, argon2idAsync } from '@noble/hashes/argon2.js';
import { invalid } from '../codec.js';

/** The gem's `cost`. */
export interface BlindIndexCost {
  /** Argon2's passes, from 3 to 10. */
  t?: number;
  /** Argon2 takes 2^m KiB. From 3 to 20. */
  m?: number;
  /** PBKDF2's rounds. */
  iterations?: number;
  /** scrypt's cost, a power of 2. */
  n?: number;
  /** scrypt's block size. */
  r?: number;
  /** scrypt's parallelism. */
  p?: number;
}

interface Settings {
  key: Uint8Array;
  size: number;
  slow: boolean;
  cost: BlindIndexCost;
}

interface Hash {
  sync(text: Uint8Array): Uint8Array;
  async(text: Uint8Array): Promise<Uint8Array>;
}

/** Node.js has these from 24.7 on. */
interface NativeArgon2 {
  argon2(name: string, parameters: object, done: (error: Error | null, hash: Uint8Array) => void): void;
  argon2Sync(name: string, parameters: object): Uint8Array;
}

const MAX_MEMORY = 2 ** 30;
const NOBLE = { argon2id: [argon2id, argon2idAsync], argon2i: [argon2i, argon2iAsync] } as const;

/** Bun, and Node.js on an older OpenSSL, can have the functions and refuse every call. */
function nativeArgon2(): NativeArgon2 | undefined {
  const native = crypto as unknown as NativeArgon2;
  const smallest = { message: '', nonce: new Uint8Array(8), parallelism: 1, tagLength: 4, memory: 16, passes: 1 };
  try {
    native.argon2Sync('argon2id', smallest);
    return native;
  } catch {
    return undefined;
  }
}

/** Hashes in JavaScript run one at a time. Running them together would be no faster, and would take more memory. */
let queue: Promise<unknown> = Promise.resolve();

function enqueue<T>(work: () => Promise<T>): Promise<T> {
  const result = queue.then(work);
  queue = result.then(ignore, ignore);
  return result;
}

function argon2(name: keyof typeof NOBLE, { key, size, slow, cost }: Settings): Hash {
  const { t = slow ? 4 : 3, m = slow ? 15 : 12 } = cost;
  if (t < 3 || t > 10) throw invalid('blindIndex: cost.t must be from 3 to 10.');
  if (m < 3 || 1024 * 2 ** m > MAX_MEMORY) throw invalid('blindIndex: cost.m must be from 3 to 20, which is 1 GiB.');
  if (size < 4) throw invalid('blindIndex: With Argon2, size must be at least 4.');
  const native = nativeArgon2();
  if (native) {
    const parameters = { nonce: key, parallelism: 1, tagLength: size, memory: 2 ** m, passes: t };
    return {
      sync: (message) => native.argon2Sync(name, { ...parameters, message }),
      async: (message) => promisify(native.argon2)(name, { ...parameters, message }),
    };
  }
  const [hash, hashAsync] = NOBLE[name];
  const options = { t, m: 2 ** m, p: 1, dkLen: size, maxmem: MAX_MEMORY };
  return { sync: (text) => hash(text, key, options), async: (text) => enqueue(() => hashAsync(text, key, options)) };
}

function pbkdf2({ key, size, slow, cost: { iterations = slow ? 100_000 : 10_000 } }: Settings): Hash {
  return {
    sync: (text) => crypto.pbkdf2Sync(text, key, iterations, size, 'sha256'),
    async: (text) => promisify(crypto.pbkdf2)(text, key, iterations, size, 'sha256'),
  };
}

function scrypt({ key, size, cost: { n = 4096, r = 8, p = 1 } }: Settings): Hash {
  if (n < 2 || !Number.isInteger(Math.log2(n)) || n >= 2 ** (16 * r))
    throw invalid('blindIndex: cost.n must be a power of 2, above 1 and below 2^(16 r).');
  if (128 * r * Math.max(n, p) > MAX_MEMORY) throw invalid('blindIndex: This cost would take over 1 GiB.');
  const options = { N: n, r, p, maxmem: 128 * r * (n + p + 2) };
  return {
    sync: (text) => crypto.scryptSync(text, key, size, options),
    async: (text) =>
      new Promise((resolve, reject) =>
        crypto.scrypt(text, key, size, options, (error, hash) => (error ? reject(error) : resolve(hash))),
      ),
  };
}

/** The gem's algorithms. */
export type BlindIndexAlgorithm = 'argon2id' | 'argon2i' | 'pbkdf2_sha256' | 'scrypt';

/** As in the gem, `slow` changes only Argon2id and PBKDF2, and each algorithm ignores the costs of the others. */
export const HASHES: Record<BlindIndexAlgorithm, (settings: Settings) => Hash> = {
  argon2id: (settings) => argon2('argon2id', settings),
  argon2i: (settings) => argon2('argon2i', { ...settings, slow: false }),
  pbkdf2_sha256: pbkdf2,
  scrypt,
};
