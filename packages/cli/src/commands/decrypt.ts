import { chunksOf, decryptOutput } from '@acs/crypto/internal';
import type { Command } from 'commander';
import { inputPath, openInput } from '../files/input.js';
import { type OutputOptions, writeOutput } from '../files/output.js';
import { explainingTextForms } from '../files/text-forms.js';
import { loadCipher } from '../keys/specs.js';
import { type DecryptingOptions, withDecrypting, withInput, withOutput } from '../options.js';
import { withProgress } from '../terminal/progress.js';

/** Adds `acs decrypt`. */
export function decrypt(program: Command, signal: AbortSignal): void {
  withDecrypting(withOutput(withInput(program.command('decrypt'))))
    .description('decrypt a file')
    .action(async (given: string | undefined, options: DecryptingOptions & OutputOptions) => {
      const path = inputPath(given);
      await explainingTextForms(path, signal, () => decryptFile(path, options, signal));
    });
}

async function decryptFile(
  path: string,
  options: DecryptingOptions & OutputOptions,
  signal: AbortSignal,
): Promise<void> {
  const cipher = await loadCipher(options, signal);
  const { chunks, size } = await openInput(path, signal);
  const call = { context: options.context, expectedSize: options.expectedSize, signal };
  await withProgress((track) => {
    const open = async (): Promise<AsyncIterable<Uint8Array>> =>
      chunksOf(await decryptOutput(cipher, track(chunks, size), call));
    return writeOutput(options, { kind: 'secret', open }, signal);
  });
}
