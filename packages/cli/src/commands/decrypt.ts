import { chunksOf, decryptOutput } from '@acs/crypto/internal';
import type { Command } from 'commander';
import { openInput } from '../files/input.js';
import { type OutputOptions, writeOutput } from '../files/output.js';
import { loadCipher } from '../keys/specs.js';
import { type DecryptingOptions, withDecrypting, withOutput } from '../options.js';
import { withProgress } from '../terminal/progress.js';

/** Adds `acs decrypt`. */
export function decrypt(program: Command, signal: AbortSignal): void {
  withDecrypting(withOutput(program.command('decrypt')))
    .description('decrypt a file')
    .argument('<in>', 'the file to read, or - for standard input')
    .action(async (path: string, options: DecryptingOptions & OutputOptions) => {
      const cipher = await loadCipher(options, signal);
      const { chunks, size } = await openInput(path, signal);
      const call = { context: options.context, expectedSize: options.expectedSize, signal };
      await withProgress((track) =>
        writeOutput(
          options,
          { kind: 'secret', open: async () => chunksOf(await decryptOutput(cipher, track(chunks, size), call)) },
          signal,
        ),
      );
    });
}
