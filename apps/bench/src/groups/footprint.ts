// What encryption costs the program around it: memory, the event loop, and bytes of code.

import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { type Contender, check, GiB, type Group, KiB, MiB, peakMemory } from '../group.js';
import { checkPattern, pattern } from '../pattern.js';
import { acs, acsCipher, awsSdk, consume, type Subject } from '../subjects.js';

function peak(make: () => Promise<Subject>, size: number): Contender {
  return {
    async measure({ shrink }) {
      const subject = await make();
      await checkPattern(await subject.decrypt(await subject.encrypt(pattern(size / shrink))), size / shrink);
      return { 'peak MiB': peakMemory() };
    },
  };
}

export const memory: Group = {
  title: 'Resident memory of a stream that is encrypted and decrypted in one pipe',
  contenders: {
    'ACS, 1 GiB': peak(acs, GiB),
    'ACS, 10 GiB': peak(acs, 10 * GiB),
    'AWS SDK, tuned, 1 GiB': peak(() => awsSdk(true), GiB),
  },
};

function stalls(
  encrypt: (plaintext: Uint8Array) => Promise<Iterable<Uint8Array> | AsyncIterable<Uint8Array>>,
): Contender {
  return {
    async measure({ shrink }) {
      const plaintext = Buffer.alloc((256 * MiB) / shrink, 1);
      await consume(await encrypt(plaintext.subarray(0, 8 * MiB)), () => {});
      let last = performance.now();
      let longest = 0;
      let length = 0;
      const tick = (): void => {
        longest = Math.max(longest, performance.now() - last);
        last = performance.now();
      };
      const timer = setInterval(tick, 1);
      await consume(await encrypt(plaintext), (part) => {
        length += part.length;
      });
      tick();
      clearInterval(timer);
      check(length > plaintext.length, 'too few bytes');
      return { 'longest stall ms': longest };
    },
  };
}

export const stall: Group = {
  title: 'The event loop, while 256 MiB held in memory are encrypted',
  contenders: {
    encrypt: stalls(async (plaintext) => [await acsCipher().encrypt(plaintext)]),
    encryptStream: stalls((plaintext) => acsCipher().encryptStream(plaintext)),
  },
};

function bundled(contents: string): Contender {
  return {
    async measure() {
      const { build } = await import('esbuild');
      const stdin = { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) };
      const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: 'esm', write: false });
      return { KiB: gzipSync(outputFiles[0]?.contents ?? '', { level: 9 }).length / KiB };
    },
  };
}

export const size: Group = {
  title: 'Code for a browser, minified and gzipped',
  contenders: {
    'crypto and provider-env': bundled("export * from '@acs/crypto'; export * from '@acs/provider-env';"),
    'The client of direct transfers': bundled("export * from '@acs/direct/client';"),
  },
};
