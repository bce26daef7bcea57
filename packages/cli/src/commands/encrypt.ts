import { chunksOf, encryptOutput } from '@acs/crypto/internal';
import type { Command } from 'commander';
import { inputPath, openInput } from '../files/input.js';
import { type OutputOptions, writeOutput } from '../files/output.js';
import { loadCipher } from '../keys/specs.js';
import { type EncryptingOptions, withEncrypting, withInput, withOutput } from '../options.js';
import { withProgress } from '../terminal/progress.js';

/** Adds `acs encrypt`. */
export function encrypt(program: Command, signal: AbortSignal): void {
  withEncrypting(withOutput(withInput(program.command('encrypt'))))
    .description('encrypt a file')
    .action(async (given: string | undefined, options: EncryptingOptions & OutputOptions) => {
      const path = inputPath(given);
      const cipher = await loadCipher(options, signal);
      const { chunks, size } = await openInput(path, signal);
      const call = { context: options.context, signal };
      await withProgress((track) =>
        writeOutput(
          options,
          { kind: 'ciphertext', open: async () => chunksOf(await encryptOutput(cipher, track(chunks, size), call)) },
          signal,
        ),
      );
    });
}
