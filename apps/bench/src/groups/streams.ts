import { randomFillSync } from 'node:crypto';
import { type Contender, check, type Figures, type Group, KiB, MiB, time } from '../group.js';
import { acs, ageEncryption, awsSdk, bareLoop, chunksOf, consume, type Subject } from '../subjects.js';

// Keeps glibc from handing freed buffers back to the system, and then faulting their pages in again.
const KEEP_HEAP = {
  MALLOC_TRIM_THRESHOLD_: '1073741824',
  MALLOC_MMAP_THRESHOLD_: '33554432',
  MALLOC_TOP_PAD_: '67108864',
};

interface File {
  content: Uint8Array;
  stored: Uint8Array;
  length: number;
}

interface Shape {
  chunk?: number;
  streams?: number;
  /** Whether it works on other threads. The clock then cannot stop while its output is checked. */
  threaded?: boolean;
}

function streaming(
  make: () => Promise<Subject>,
  { chunk = 64 * KiB, streams = 1, threaded = false }: Shape = {},
): Contender {
  async function pass(subject: Subject, files: File[]): Promise<Figures> {
    let checking = 0;
    const offTheClock = (see: (part: Uint8Array) => void) => (part: Uint8Array) => {
      const start = performance.now();
      see(part);
      if (!threaded) checking += (performance.now() - start) / 1000;
    };
    async function rate(work: (file: File) => Promise<void>): Promise<number> {
      checking = 0;
      const seconds = await time(() => Promise.all(files.map(work)));
      return files.reduce((total, { content }) => total + content.length, 0) / MiB / (seconds - checking);
    }

    const encrypting = await rate(async (file) => {
      file.length = 0;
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
    return { 'encrypt MiB/s': encrypting, 'decrypt MiB/s': decrypting };
  }

  return {
    async measure({ shrink }) {
      const subject = await make();
      const plaintext = randomFillSync(Buffer.alloc((256 * MiB) / shrink));
      const files = [...chunksOf(plaintext, Math.ceil(plaintext.length / streams))].map((content) => ({
        content,
        // Filled, so that its pages are in memory before the clock starts.
        stored: Buffer.alloc(Math.ceil(content.length * 1.02) + 4 * KiB, 1),
        length: 0,
      }));
      await pass(
        subject,
        files.map((file) => ({ ...file, content: file.content.subarray(0, file.content.length / 8) })),
      );
      // The heap takes a few passes to settle, so each figure is the best of the passes that fit in two seconds.
      const best: Figures = {};
      for (const start = performance.now(); performance.now() - start < 2000 / shrink; ) {
        for (const [name, value] of Object.entries(await pass(subject, files)))
          best[name] = Math.max(best[name] ?? 0, value);
      }
      return best;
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
