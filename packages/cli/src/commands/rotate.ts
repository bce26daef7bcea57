import type { Command } from 'commander';
import { cannotRotateSecrets, withArmouredFiles } from '../batch/armoured-driver.js';
import { Batch, type ChangingOptions, type Result, withChanging } from '../batch/batch.js';
import { select } from '../batch/selection.js';
import { loadCipher } from '../keys/specs.js';
import { withCreating, withKeys } from '../options.js';

/** Adds `acs rotate`. */
export function rotate(program: Command, signal: AbortSignal): void {
  withChanging(withCreating(withKeys(program.command('rotate'))))
    .description('move files from --previous-key to --key, without re-encrypting them')
    .option('-f, --force', 'wrap again even under the same key')
    .action(async (place: string, options: ChangingOptions & { force?: boolean }) => {
      const cipher = await loadCipher(options, signal);
      const secrets = new Set<string>();
      const selection = await select(place, options, { cipher }, signal);
      const { prefix, only, root } = selection;
      const files = selection.withDriver((driver) => withArmouredFiles(driver, root, secrets));
      const { rotate } = await import('@acs/rotation');
      const batch = new Batch(selection, options);
      // A dry run, or one that lacks a key, never gets as far as the write that would be refused.
      function onResult(result: Result): Promise<void> {
        if (!secrets.has(result.key) || result.status === 'current') return batch.record(result);
        return batch.record({ key: result.key, status: 'failed', error: cannotRotateSecrets() });
      }
      const report = await batch.run(signal, () => rotate(files, { ...options, prefix, only, signal, onResult }));
      await batch.printSummary('rotated', selection, report, signal);
    });
}
