// What rotate, migrate and audit share: their options, a line for each object, progress, and the closing table.

import type { AcsError } from '@acs/crypto';
import { ignore } from '@acs/crypto/internal';
import { printable } from '@acs/format/errors';
import { type Command, InvalidArgumentError } from 'commander';
import { describeFailure, warn } from './errors.js';
import type { KeyOptions } from './keys.js';
import { withRoot } from './options.js';
import { print } from './output.js';
import { clearProgress, withStatus } from './progress.js';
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
  status: string;
  reason?: string;
  error?: AcsError;
}

/** Adds the argument and options of a command that works on many objects. */
export function withBatch(command: Command): Command {
  return withRoot(command)
    .argument('<place>', 'a folder, a bucket URL or one file')
    .option('--prefix <text>', 'only the names in that folder that start with this')
    .option('--concurrency <count>', 'objects in progress at once (default: 8)', parseConcurrency)
    .option('--json', 'print a line of JSON for each object, and all else on standard error');
}

/** Like `withBatch`, for a command that changes the objects. */
export function withChanging(command: Command): Command {
  return withBatch(command)
    .option('--dry-run', 'really open what would change, and write nothing')
    .option('--assume-no-writers', 'go on where the store ignores conditions; a write meanwhile may be lost')
    .option('--drop-other-keys', 'remove the slots of keys that were not given')
    .option('--allow-unverified', 'go on even if no remaining key can decrypt here, as with a public key');
}

/** One run over a selection, as the user sees it. */
export class Batch {
  readonly #counts = new Map<string, number>();
  readonly #selection: Selection;
  readonly #options: ChangingOptions;
  #done = 0;

  constructor(selection: Selection, options: ChangingOptions) {
    this.#selection = selection;
    this.#options = options;
  }

  /** Runs `work`, which hands each result to `record`. If it ends early, says how far it got. */
  async run<Report>(signal: AbortSignal, work: () => Promise<Report>): Promise<Report> {
    const status = (seconds: number): string =>
      `${objects(this.#done)}  ${(this.#done / seconds).toFixed(1)}/s  ${this.#counts.get('failed') ?? 0} failed`;
    try {
      return await withStatus(status, work);
    } catch (error) {
      if (signal.aborted || this.#done > 0) {
        const counts = [...this.#counts].map(([label, count]) => `${count} ${label}`).join(', ');
        warn(`Stopped after ${objects(this.#done)}${counts && `: ${counts}`}. Run the command again to finish.`);
      }
      throw error;
    }
  }

  /** Counts a result, and shows it if it is a failure, if it is `notable`, or in JSON. `note` ends its line. */
  async record(result: Result, notable = false, note = ''): Promise<void> {
    const { key, status, reason, error } = result;
    const label = reason ? `${status} (${reason})` : status;
    this.#counts.set(label, (this.#counts.get(label) ?? 0) + 1);
    this.#done++;
    if (error) process.exitCode = 1;
    if (!error && !(notable || this.#options.json)) return;
    if (!note && ['plaintext', 'skipped'].includes(status) && this.#selection.isBookkeeping(key)) return;

    const place = this.#selection.placeOf(key);
    const failure = error && { code: error.code, message: describeFailure(error) };
    clearProgress();
    if (this.#options.json) await print(printable(JSON.stringify({ place, ...result, error: failure })));
    else await this.say([[`${label}  ${place}`, failure?.message ?? note].filter(Boolean).join(': ')]);
  }

  /** Ends a run that `changed` objects, with a table of how they ended. */
  async conclude(changed: string, report: { doubts?: string[] }, signal: AbortSignal): Promise<void> {
    const { dryRun } = this.#options;
    const { driver, prefix } = this.#selection;
    const labels = new Set([dryRun ? 'validated' : changed, 'current', ...this.#counts.keys(), 'failed']);
    // The report tells only of a run that changed something, and the warning is as true before one and after it.
    const oldVersions = (await driver.unlisted?.({ prefix, signal }).catch(ignore))?.oldVersions;
    await this.say([
      ...table([...labels].map((label) => [label, this.#counts.get(label) ?? 0])),
      ...(dryRun ? ['This was a dry run: nothing was written.'] : []),
      ...(oldVersions ? ['The bucket keeps old versions, which stay as they were: under old keys, or plaintext.'] : []),
      ...(report.doubts ?? []),
    ]);
  }

  /** Writes lines for people, away from standard output if that is for JSON. */
  async say(lines: string[]): Promise<void> {
    await (this.#options.json ? warn : print)(lines.map(printable).join('\n'));
  }
}

/** Lines up rows: the first column to the left, and the others to the right. */
export function table(rows: (string | number)[][]): string[] {
  const cells = rows.map((row) => row.map((cell) => printable(String(cell))));
  const widths = cells.reduce<number[]>(
    (most, row) => row.map(({ length }, at) => Math.max(length, most[at] ?? 0)),
    [],
  );
  return cells.map((row) => row.map((cell, at) => cell[at === 0 ? 'padEnd' : 'padStart'](widths[at] ?? 0)).join('  '));
}

/** A number of objects, in words. */
export function objects(count: number): string {
  return `${count} object${count === 1 ? '' : 's'}`;
}

function parseConcurrency(text: string): number {
  if (/^\d+$/.test(text.trim()) && Number(text) >= 1 && Number(text) <= 1024) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1 to 1024.');
}
