import { toBase64, utf8 } from '@acs/format/bytes';
import type { Command } from 'commander';
import { type OutputOptions, writeOutput } from '../files/output.js';

/** Adds `acs keygen`. */
export function keygen(program: Command, signal: AbortSignal): void {
  program
    .command('keygen')
    .description('print a new master key')
    .option('-o, --output <out>', 'a private file to write it to', '-')
    .option('-f, --force', 'replace the output if it exists')
    .action((options: OutputOptions) => {
      const line = utf8(`${toBase64(crypto.getRandomValues(new Uint8Array(32)))}\n`);
      return writeOutput(options, { kind: 'secret', open: async () => [line] }, signal);
    });
}
