// Options that several commands share, and the parsers of their values.

import type { Context, Range } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { usageError } from './errors.js';
import { DEFAULT_KEY, type KeyOptions, toSpec } from './keys/specs.js';

/** What `withEncrypting` adds. */
export interface EncryptingOptions extends KeyOptions {
  context?: Context;
}

/** What `withDecrypting` adds. */
export interface DecryptingOptions extends KeyOptions {
  context?: Context;
  expectedSize?: number;
}

/** What `withBindKey` adds, with the context that it adds to. */
export interface BindingOptions {
  context?: Context;
  bindKey?: string;
}

/** Adds the options of a command that writes ciphertext. */
export function withEncrypting(command: Command): Command {
  const format = new Option('--format <version>', 'write version 2, or 1 for the Ruby gem (default: 2)');
  return withCreating(withKeys(command))
    .option('--context <name=value>', 'a pair to bind to the file, stored in the clear; repeatable', addPair)
    .addOption(format.choices(['1', '2']))
    .hook('preAction', () => {
      const { format, context, key = [] } = command.opts<EncryptingOptions>();
      if (format === '1' && (context || key.length > 1)) {
        throw usageError('--format 1 holds one key and no context. Leave it out to write version 2.');
      }
    });
}

/** Adds the options of a command that reads ciphertext. */
export function withDecrypting(command: Command): Command {
  return withKeys(command)
    .option('--context <name=value>', 'a pair that the file must have; repeatable', addPair)
    .option('--expected-size <bytes>', 'the size that the whole plaintext must have', parseBytes)
    .option(
      '--max-buffer-size <bytes>',
      'the largest version 1 frame to hold in memory (default: 256 MiB)',
      parseBytes,
    );
}

/** Adds `OutputOptions`. */
export function withOutput(command: Command): Command {
  return command
    .option('-o, --output <out>', 'the file to write (default: standard output, unless that is a terminal)')
    .option('-f, --force', 'replace the output if it exists');
}

/** Adds the argument of a command that reads a file or a pipe. Its action passes that to `inputPath`. */
export function withInput(command: Command): Command {
  return command.argument('[in]', 'the file to read (default: standard input, unless that is a terminal)');
}

/** Adds `--bind-key`, which `contextFor` applies. */
export function withBindKey(command: Command): Command {
  return command
    .option('--bind-key <name>', "a context pair of this name, whose value is the object's key")
    .hook('preAction', () => {
      const { bindKey, context = {}, format } = command.opts<BindingOptions & KeyOptions>();
      if (bindKey === undefined) return;
      if (bindKey === '' || bindKey.includes('=') || Object.hasOwn(context, bindKey))
        throw usageError('Give --bind-key just a name that no --context has, as in --bind-key key.');
      if (format === '1') throw usageError('--format 1 holds no context. Leave it out to write version 2.');
    });
}

/** The context of the object at `key`. */
export function contextFor({ context, bindKey }: BindingOptions, key: string): Context {
  return bindKey ? { ...context, [bindKey]: key } : { ...context };
}

/** Adds `PlaceOptions`. */
export function withRoot(command: Command): Command {
  return command.option('--root <folder>', "the store's root (default: the nearest folder that holds .acs)");
}

/** Adds `--key` and `--previous-key`, which may also name a key store. */
export function withKeys(command: Command): Command {
  return withMasterKeys(command).option(
    '--master-key <spec>',
    `with the key tenants:STORE, a key that opens that key store; repeatable (default: ${DEFAULT_KEY})`,
    collect,
  );
}

/** Adds the option that lets a write under a key store make its tenant. */
export function withCreating(command: Command): Command {
  return command.option('--create-tenants', 'with the key tenants:STORE, make the tenants that it lacks');
}

/** Adds `--key` and `--previous-key` alone. */
export function withMasterKeys(command: Command): Command {
  return command
    .option(
      '-k, --key <spec>',
      `a key file, env:NAME, aws-kms:ID, gcp-kms:NAME, azure-kv:URL, vault:NAME or age:KEY; repeatable (default: ${DEFAULT_KEY})`,
      collect,
    )
    .option('--previous-key <spec>', 'a key that only opens files; repeatable', collect);
}

/** Gathers the values of an option that may be repeated. */
export function append(value: string, values: string[] = []): string[] {
  return [...values, value];
}

/** Gathers key specs. They are checked later, since commander would repeat a wrong one, and it may be a key. */
export function collect(spec: string, specs: string[] = []): string[] {
  return [...specs, toSpec(spec)];
}

function addPair(pair: string, context: Context = {}): Context {
  const at = pair.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write it as name=value, such as tenant=acme.');
  const name = pair.slice(0, at);
  const value = pair.slice(at + 1);
  if (Object.hasOwn(context, name) && context[name] !== value) {
    throw new InvalidArgumentError(`${quote(name)} already has another value.`);
  }
  return { ...context, [name]: value };
}

function parseBytes(text: string): number {
  if (/^\d+$/.test(text.trim()) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a whole number of bytes, such as 1048576.');
}

/** Parses a range as HTTP writes it: `FIRST-LAST` with both ends included, `FIRST-`, or `-COUNT` from the end. */
export function parseRange(text: string): Range {
  const [, first, last] = /^(\d*)-(\d*)$/.exec(text.trim()) ?? [];
  if (!first && last) return { suffix: parseBytes(last) };
  if (first && !last) return { offset: parseBytes(first) };
  if (first && last && parseBytes(first) <= parseBytes(last)) {
    return { offset: Number(first), length: Number(last) - Number(first) + 1 };
  }
  throw new InvalidArgumentError('Write FIRST-LAST as in 0-99, FIRST- for the rest, or -COUNT for the last bytes.');
}
