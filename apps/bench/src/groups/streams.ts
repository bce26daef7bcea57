import { randomFillSync } from 'node:crypto';
import { type Contender, check, type Group, KiB, MiB, time } from '../group.js';
import { acs, ageEncryption, awsSdk, bareLoop, chunksOf, consume, type Subject } from '../subjects.js';

// Keeps glibc from handing freed buffers back to the system, and then faulting their pages in again.
const KEEP_HEAP = { MALLOC_TRIM_THRESHOLD_: '1073741824', MALLOC_MMAP_THRESHOLD_: '33554432', MALLOC_TOP_PAD_: '67108864' };

interface Shape {
  chunk?: number;
  streams?: number;
  /** Whether it works on other threads. The clock then cannot stop while its output is checked. */
  threaded?: boolean;
}

function streaming(make: () => Promise<Subject>, { chunk = 64 * KiB, streams = 1, threaded = false }: Shape = {}): Contender {
  async function pass(subject: Subject, plaintext: Uint8Array): Promise<[number, number]> {
    const files = [...chunksOf(plaintext, Math.ceil(plaintext.length / streams))].map((content) => ({
      content,
      // Filled, so that its pages are in memory before the clock starts.
      stored: Buffer.alloc(Math.ceil(content.length * 1.02) + 4 * KiB, 1),
      length: 0,
    }));
    let checking = 0;
    const offTheClock = (see: (part: Uint8Array) => void) => (part: Uint8Array) => {
      const start = performance.now();
      see(part);
      if (!threaded) checking += (performance.now() - start) / 1000;
    };
    async function rate(work: (file: (typeof files)[number]) => Promise<void>): Promise<number> {
      checking = 0;
      const seconds = await time(() => Promise.all(files.map(work)));
      return plaintext.length / MiB / (seconds - checking);
    }

    const encrypting = await rate(async (file) => {
      const keep = (part: Uint8Array): void => {
        file.stored.set(part, file.length);
        file.length += part.length;
      };
      await consume(await subject.encrypt(chunksOf(file.content, chunk)), offTheClock(keep));
    });
    const decrypting = await rate(async ({ content, stored, length }) => {
      let offset = 0;
      const compare = (part: Uint8Array): void => {
        check(Buffer.compare(part, content.subarray(offset, offset + part.length)) === 0, 'other bytes came back');
        offset += part.length;
      };
      await consume(await subject.decrypt(chunksOf(stored.subarray(0, length), chunk)), offTheClock(compare));
      check(offset === content.length, 'too few bytes came back');
    });
    return [encrypting, decrypting];
  }

  return {
    async measure({ shrink }) {
      const subject = await make();
      const plaintext = randomFillSync(Buffer.alloc((256 * MiB) / shrink));
      await pass(subject, plaintext.subarray(0, plaintext.length / 2));
      const [encrypt, decrypt] = await pass(subject, plaintext);
      return { 'encrypt MiB/s': encrypt, 'decrypt MiB/s': decrypt };
    },
  };
}

export const streams: Group = {
  title: 'Streams of 256 MiB, in 64 KiB chunks',
  contenders: {
    'Bare AES-GCM loop': streaming(bareLoop),
    'Bare loop, heap kept': { ...streaming(bareLoop), env: KEEP_HEAP },
    ACS: streaming(acs),
    'ACS, heap kept': { ...streaming(acs), env: KEEP_HEAP },
    'ACS on WebCrypto': streaming(() => acs({ engine: 'webcrypto' }), { threaded: true }),
    'AWS SDK, tuned': streaming(() => awsSdk(true)),
    'AWS SDK, defaults': streaming(() => awsSdk(false)),
    'age-encryption': streaming(ageEncryption),
  },
};

export const shapes: Group = {
  title: 'Other shapes of the same 256 MiB',
  contenders: {
    'Version 1': streaming(() => acs({ format: 1 })),
    '1 KiB chunks': streaming(acs, { chunk: KiB }),
    '16 MiB chunks': streaming(acs, { chunk: 16 * MiB }),
    '100 streams at once': streaming(acs, { streams: 100 }),
  },
};
