// What rotate, migrate and audit share: their options, a line for each object, progress, and the closing table.

import type { AcsError } from '@acs/crypto';
import { printable } from '@acs/format/errors';
import { type Command, InvalidArgumentError } from 'commander';
import { describeFailure, usageError, warn } from '../errors.js';
import { ignore } from '../ignore.js';
import type { KeyOptions } from '../keys/specs.js';
import { withRoot } from '../options.js';
import { formatObjectCount, formatTable } from '../terminal/formatting.js';
import { print } from '../terminal/print.js';
import { clearProgress, withStatus } from '../terminal/progress.js';
import type { Selection, SelectionOptions } from './selection.js';

/** What `withBatch` adds. */
export interface BatchOptions extends SelectionOptions, KeyOptions {
  concurrency?: number;
  json?: boolean;
}

/** What `withChanging` adds. */
export interface ChangingOptions extends BatchOptions {
  dryRun?: boolean;
  assumeNoWriters?: boolean;
  dropOtherKeys?: boolean;
  allowUnverified?: boolean;
}

/** How the work on one object ended. */
export interface Result {
  key: string;
  /** What to call it, if that does not follow from its key. */
  place?: string;
  status: string;
  reason?: string;
  error?: AcsError;
}

/** Adds the argument and options of a command that works on many objects. */
export function withBatch(command: Command): Command {
  const selecting = withRoot(command)
    .argument('<place>', 'a folder, a bucket URL or one file')
    .option('--prefix <text>', 'only the names in that folder that start with this');
  return withParallel(selecting, '8');
}

/** Adds the options that any work on many objects has. */
export function withParallel(command: Command, usual = '112 small and 8 large'): Command {
  return command
    .option('--concurrency <count>', `objects in progress at once (default: ${usual})`, parseConcurrency)
    .option('--json', 'print a line of JSON for each object, and all else on standard error');
}

/** Refuses those options in a command that has been given one file. */
export function checkNotParallel({ concurrency, json, update }: BatchOptions & { update?: boolean }): void {
  if (concurrency || json || update) throw usageError('--concurrency, --json and --update go with -r.');
}

/** Like `withBatch`, for a command that changes the objects. */
export function withChanging(command: Command): Command {
  return withBatch(command)
    .option('--dry-run', 'really open what would change, and write nothing')
    .option('--assume-no-writers', 'go on where the store ignores conditions; a write meanwhile may be lost')
    .option('--drop-other-keys', 'remove the slots of keys that were not given')
    .option('--allow-unverified', 'go on even if no remaining key can decrypt here, as with a public key');
}

/** How a batch names its objects. */
type Naming = Pick<Selection, 'placeOf' | 'isMarkerOrState'>;

/** One run over a selection, as the user sees it. */
export class Batch {
  readonly #counts = new Map<string, number>();
  readonly #selection: Naming;
  readonly #options: ChangingOptions;
  #done = 0;

  constructor(selection: Naming, options: ChangingOptions) {
    this.#selection = selection;
    this.#options = options;
  }

  /** Runs `work`, which hands each result to `record`. If it ends early, says how far it got. `bar` replaces the rate. */
  async run<Report>(
    signal: AbortSignal,
    work: () => Promise<Report>,
    bar?: (seconds: number) => string,
  ): Promise<Report> {
    const status = (seconds: number): string => {
      const done = formatObjectCount(this.#done);
      const progress = bar ? `${bar(seconds)}  ${done}` : `${done}  ${(this.#done / seconds).toFixed(1)}/s`;
      return `${progress}  ${this.#counts.get('failed') ?? 0} failed`;
    };
    try {
      return await withStatus(status, work);
    } catch (error) {
      if (signal.aborted || this.#done > 0) {
        const counts = [...this.#counts].map(([label, count]) => `${count} ${label}`).join(', ');
        warn(
          `Stopped after ${formatObjectCount(this.#done)}${counts && `: ${counts}`}. That leaves out any that were in progress. Run the command again to finish.`,
        );
      }
      throw error;
    }
  }

  /** Counts a result, and prints it if it failed, if `alwaysShow` is set, or with --json. `note` ends its line. */
  async record(result: Result, alwaysShow = false, note = ''): Promise<void> {
    const { key, status, reason, error } = result;
    const label = reason ? `${status} (${reason})` : status;
    this.#counts.set(label, (this.#counts.get(label) ?? 0) + 1);
    this.#done++;
    if (error) process.exitCode = 1;
    if (!error && !(alwaysShow || this.#options.json)) return;
    if (!note && ['plaintext', 'skipped'].includes(status) && this.#selection.isMarkerOrState(key)) return;

    const place = result.place ?? this.#selection.placeOf(key);
    const failure = error && { code: error.code, message: describeFailure(error) };
    const detail = failure?.message ?? note;
    clearProgress();
    if (this.#options.json) await print(printable(JSON.stringify({ place, ...result, error: failure })));
    else await this.printLines([detail ? `${label}  ${place}: ${detail}` : `${label}  ${place}`]);
  }

  /** Prints the closing table and warnings. `changed` is the status of a changed object, such as `rotated`. */
  async printSummary(
    changed: string,
    { driver, prefix }: Selection,
    report: { doubts?: string[] },
    signal: AbortSignal,
  ): Promise<void> {
    const { dryRun } = this.#options;
    // The report mentions old versions only if this run changed something, but the warning applies to every run.
    const oldVersions = (await driver.unlisted?.({ prefix, signal }).catch(ignore))?.oldVersions;
    await this.printLines([
      ...this.table(dryRun ? 'validated' : changed, 'current'),
      ...(dryRun ? ['This was a dry run: nothing was written.'] : []),
      ...(oldVersions ? ['The bucket keeps old versions, which stay as they were: under old keys, or plaintext.'] : []),
      ...(report.doubts ?? []),
    ]);
  }

  /** How many objects ended in each way. The `usual` ways, and failures, are shown even if there were none. */
  table(...usual: string[]): string[] {
    const labels = new Set([...usual, ...this.#counts.keys(), 'failed']);
    return formatTable([...labels].map((label) => [label, this.#counts.get(label) ?? 0]));
  }

  /** Prints lines for people. With --json they go to standard error. */
  async printLines(lines: string[]): Promise<void> {
    await (this.#options.json ? warn : print)(lines.map(printable).join('\n'));
  }
}

function parseConcurrency(text: string): number {
  if (/^\d+$/.test(text.trim()) && Number(text) >= 1 && Number(text) <= 1024) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1 to 1024.');
}
