import { getSystemErrorMap } from 'node:util';
import { AcsError, type ErrorCode } from '@acs/crypto';
import { describeError, printable, quote } from '@acs/format/errors';
import { CommanderError } from 'commander';
import { ignore } from './ignore.js';

const NEXT_STEPS: Record<string, string> = {
  ENOENT: 'Check the path.',
  ENOTDIR: 'Check the path.',
  EACCES: 'Check the permissions.',
  EPERM: 'Check the permissions.',
  ENOSPC: 'Free some space, or write elsewhere.',
  EDQUOT: 'Free some space, or write elsewhere.',
  EROFS: 'Write elsewhere.',
};

/** Advice in terms of the command's flags, by the library option that an error names. */
const ADVICE_BY_OPTION: Record<string, string> = {
  allowUnverified: 'Give a key that can decrypt, or if you are sure, add --allow-unverified.',
  allowOtherKeys: 'Give the second key with --master-key instead.',
  autoCreate: 'Check the name and the key store. "acs tenants create" makes it, and so does --create-tenants.',
  assumeNoWriters:
    'Stop everything that writes there, and add --assume-no-writers. A write that still happens may then be lost, or be left unreadable if its header is in metadata.',
  dependsOn: 'Give --depends-on an id as "acs inspect" shows it, never the text of a key.',
  dropOtherKeys: 'Give that with --key too, or add --drop-other-keys.',
  environment: 'Give --environment one of them.',
  header: 'Leave out --header metadata.',
  ifAbsent: 'Add --force to replace it.',
  key: 'To open what exists, use the key that it was encrypted with: set it, or name it with --key.',
  keyFor: 'Make it that key, or replace it with "acs env recipients --remove SPEC --add SPEC".',
  maxBufferSize: 'If you trust it, raise --max-buffer-size.',
  previousKeys: 'Give that with --key or --previous-key.',
};

/** The commands for which a new key will do. */
const CREATING = ['acs encrypt', 'acs put', 'acs migrate', 'acs env encrypt', 'acs keyset create'];

/** The same for errors that name none of those. */
const ADVICE_BY_CODE: Partial<Record<ErrorCode, string>> = {
  not_encrypted: 'Check the path; "acs encrypt" makes ACS files.',
  context_mismatch:
    'Compare --context with what "acs inspect" shows. A config file adds to it, unless you give --no-config.',
  range_not_satisfiable: 'Give a --range that starts earlier.',
};

/** The error for a command line that is wrong, which ends in status 2. */
export function usageError(message: string): CommanderError {
  return new CommanderError(2, 'acs.usage', message);
}

/** The code of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Rewords a system error to start with `failure` and end with advice. Returns any other error unchanged. */
export function explainSystemError(error: unknown, failure: string): unknown {
  const [code, cause] = getSystemErrorMap().get((error as NodeJS.ErrnoException | undefined)?.errno ?? 0) ?? [];
  if (!code) return error;
  return new AcsError('storage_failed', `${failure}: ${cause}. ${NEXT_STEPS[code] ?? ''}`.trim(), { cause: error });
}

/** Tells the user why `command` ended, and returns the exit status. */
export function reportFailure(error: unknown, command: string): number {
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) return 0;
    if (error.code !== 'commander.help') warn(`acs: ${describeUsage(error)}\nRun "${command} --help" for usage.`);
    return 2;
  }
  // A reader such as head may close the pipe early, which is not worth a message.
  if (codeOf((error as Error | undefined)?.cause) === 'EPIPE') return 1;
  const needsAnyKey = error instanceof AcsError && error.option === 'key' && CREATING.includes(command);
  warn(`acs: ${needsAnyKey ? printable(error.message) : describeFailure(error)}`);
  return 1;
}

function describeUsage({ code, message }: CommanderError): string {
  if (code === 'acs.usage') return printable(message);
  // Commander repeats what it did not understand, which may be a key.
  return describeError(message.replace(/^error: /, '').replace(/[\w+/-]{40,}=*/g, '…'));
}

/** Describes a failure to the command's user. The library's advice is replaced or dropped, since it names options. */
export function describeFailure(error: unknown): string {
  if (!(error instanceof AcsError)) return describeError(error);
  if (error.objectKey !== undefined)
    return `There is no file ${quote(error.objectKey)}. Check the path; "acs ls" shows what is stored.`;
  const advice = ADVICE_BY_OPTION[error.option ?? ''] ?? ADVICE_BY_CODE[error.code];
  const problem = error.problem ?? error.message;
  return printable(advice ? `${problem} ${advice}` : problem);
}

/** Writes a line to standard error, whether or not anyone still reads it. */
export function warn(line: string): void {
  process.stderr.off('error', ignore).on('error', ignore).write(`${line}\n`);
}
