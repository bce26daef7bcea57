import { keylessCipher } from '@acs/crypto/internal';
import { quote } from '@acs/format/errors';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { select } from '../batch/selection.js';
import { usageError, warn } from '../errors.js';
import type { PlaceOptions } from '../locations/places.js';
import { withRoot } from '../options.js';
import { print } from '../terminal/print.js';

const MILLISECONDS = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };
const LONGEST_UPLOAD = MILLISECONDS.d;

/** Adds `acs sweep`. */
export function sweep(program: Command, signal: AbortSignal): void {
  const olderThan = new Option('--older-than <age>', 'only leftovers this old, such as 90m, 36h or 7d');
  withRoot(program.command('sweep'))
    .description('remove what killed runs and abandoned uploads left; needs no key')
    .argument('<store>', "a store's root folder, or a bucket URL")
    .addOption(olderThan.argParser(parseAge).default(2 * LONGEST_UPLOAD, '48h'))
    .option('--json', 'print a line of JSON')
    .action(async (place: string, options: PlaceOptions & { olderThan: number; json?: boolean }) => {
      const { files, prefix } = await select(place, options, { cipher: keylessCipher() }, signal);
      if (prefix !== '') {
        throw usageError(`${quote(place)} is only a part of a store. Leftovers belong to all of it, so name its root.`);
      }
      if (options.olderThan < LONGEST_UPLOAD) warn('An upload may take 24 hours. One that is swept must start again.');
      const { sweep } = await import('@acs/rotation');
      const before = new Date(Date.now() - options.olderThan);
      const removed = await sweep(files, { before, signal });
      await print(
        options.json
          ? JSON.stringify({ removed, before })
          : `Leftovers removed: ${removed}, from before ${before.toISOString()}`,
      );
    });
}

function parseAge(text: string): number {
  const [, count, unit] = /^(\d{1,7}(?:\.\d+)?) *(s|m|h|d|seconds?|minutes?|hours?|days?)$/.exec(text.trim()) ?? [];
  if (!unit) throw new InvalidArgumentError('Give a number and s, m, h or d, such as 48h.');
  return Number(count) * MILLISECONDS[unit[0] as keyof typeof MILLISECONDS];
}
