// What each `acs env` command does. It is loaded only when one runs.

import { isatty } from 'node:tty';
import { AcsError } from '@acs/crypto';
import { utf8 } from '@acs/format/bytes';
import { printable, quote } from '@acs/format/errors';
import { createSecrets, type Secrets, type SecretsUpdate } from '@acs/secrets';
import { parseEnv, surprisesIn } from '@acs/secrets/internal';
import { originalEnvironment } from '../environment.js';
import { usageError, warn } from '../errors.js';
import { isStandardInput } from '../files/input.js';
import { writeOutput } from '../files/output.js';
import { statOf } from '../files/overwrite.js';
import { readText, replaceText } from '../files/text-file.js';
import { DEFAULT_KEY, type KeyOptions, loadNamedKeys, toSpec, variableOf } from '../keys/specs.js';
import { editText } from '../terminal/editor.js';
import { print } from '../terminal/print.js';
import { askHidden } from '../terminal/prompt.js';
import { describeSurprise, type ImportOptions, importFile } from './import.js';
import { SecretsKeys } from './keys.js';
import { newRecipient } from './recipients.js';

/** The options of all the `acs env` commands. */
export interface EnvOptions extends KeyOptions, ImportOptions {
  file?: string[];
  output?: string;
  force?: boolean;
  json?: boolean;
  allowUnverified?: boolean;
  override?: boolean;
  keepKeys?: boolean;
  add?: string[];
  remove?: string[];
}

/** A secrets file that has opened under the user's own keys. */
interface Opened {
  path: string;
  secrets: Secrets;
  /** The file's content, to detect a change by someone else before it is replaced. */
  stored: string;
}

/** The files that `--file` names. */
export function filesOf({ file = ['.env.acs'] }: EnvOptions): string[] {
  if (file.some((path) => path === '' || isStandardInput(path)))
    throw usageError('Give --file the path of a secrets file.');
  return file;
}

/** The file of a command that works on one. As with any other option, the last counts. */
export function lastFileOf(options: EnvOptions): string {
  const files = filesOf(options);
  const last = files.at(-1) ?? '';
  if (files.length > 1) warn(`This works on one file, so it takes the last: ${quote(last)}.`);
  return last;
}

/** The `acs env` commands. */
export class EnvActions {
  readonly #options: EnvOptions;
  readonly #signal: AbortSignal;
  readonly #keys: SecretsKeys;

  constructor(options: EnvOptions, signal: AbortSignal) {
    this.#options = options;
    this.#signal = signal;
    this.#keys = new SecretsKeys(options, signal);
  }

  async encrypt(source: string): Promise<void> {
    const path = lastFileOf(this.#options);
    const { text, notes } = await importFile(source, this.#options, this.#signal);
    const { size } = parseEnv(text);
    if (!this.#options.force || !statOf(path)) await this.#create(path, text);
    else if (size > 0) await this.#replace(path, text);
    else throw new AcsError('invalid_argument', `${quote(source)} has no variables, so all would be lost. Check it.`);
    for (const note of notes) warn(note);
  }

  async #create(path: string, text: string): Promise<void> {
    const { keys, cipher } = await this.#keys.own();
    const options = {
      recipients: keys.map(newRecipient),
      cipher,
      allowUnverified: this.#options.allowUnverified,
      signal: this.#signal,
    };
    const open = async (): Promise<Uint8Array[]> => [utf8(await createSecrets(text, options))];
    await writeOutput({ output: path }, { kind: 'ciphertext', open }, this.#signal);
  }

  async #replace(path: string, text: string): Promise<void> {
    const opened = await this.#open(path);
    const given = (await this.#keys.own()).keys.map(({ name }) => name);
    const unlisted = given.filter((name) => !opened.secrets.recipients.includes(name));
    if (this.#options.key && unlisted.length > 0)
      warn(`The recipients stay as they are, without ${unlisted.map(quote).join(', ')}. See "acs env recipients".`);
    if (text !== opened.secrets.text) await this.#save(opened, { text });
  }

  async decrypt(): Promise<void> {
    const { output = '-', force } = this.#options;
    const { secrets } = await this.#open();
    await writeOutput({ output, force }, { kind: 'secret', open: async () => [utf8(secrets.text)] }, this.#signal);
  }

  async get(name: string): Promise<void> {
    const value = (await this.#openAll()).values.get(name);
    if (value === undefined) throw noSuchVariable(filesOf(this.#options), name);
    await print(value);
  }

  async list(): Promise<void> {
    const names = [...(await this.#openAll()).values.keys()];
    if (this.#options.json) await print(JSON.stringify(names));
    else if (names.length > 0) await print(names.join('\n'));
  }

  async set(first: string, second: string | undefined): Promise<void> {
    const pair = second === undefined ? /^([^=]*)=(.*)$/s.exec(first) : null;
    const [name = '', given] = pair ? pair.slice(1) : [first, second];
    const opened = await this.#open();
    const value = given ?? (await this.#readValue());
    if (opened.secrets.values()[name] !== value) await this.#save(opened, { set: { [name]: value } });
  }

  async unset(names: string[]): Promise<void> {
    const opened = await this.#open();
    const values = parseEnv(opened.secrets.text);
    const missing = names.find((name) => !values.has(name));
    if (missing !== undefined) throw noSuchVariable([opened.path], missing);
    await this.#save(opened, { unset: names });
  }

  async edit(): Promise<void> {
    const opened = await this.#open();
    const { secrets } = opened;
    // A trial update, so that the user learns before typing that a change could not be saved.
    await this.#keys.update(secrets, { text: '' });
    const save = async (text: string): Promise<void> => {
      if (text === secrets.text)
        return warn('Nothing changed. An editor that returns at once needs its --wait option.');
      await this.#save(opened, { text });
      const known = new Set(surprisesIn(secrets.text).map(({ name, kind }) => `${name} ${kind}`));
      for (const one of surprisesIn(text)) if (!known.has(`${one.name} ${one.kind}`)) warn(describeSurprise(one));
    };
    await editText(secrets.text, save, this.#signal);
  }

  async run([program = '', ...args]: string[]): Promise<void> {
    const { key = [], previousKey = [], keepKeys, override } = this.#options;
    if (program === '') throw usageError('Give the command to run, as in: acs env run node server.js');
    const { values, recipients } = await this.#openAll();
    const withheld = keepKeys ? [] : [DEFAULT_KEY, ...key, ...previousKey, ...recipients].map(variableOf);
    const inherited = Object.entries(originalEnvironment).filter(([name]) => !withheld.includes(name));
    const { runChild } = await import('../terminal/child.js');
    this.#signal.throwIfAborted();
    await runChild(program, args, Object.fromEntries(override ? [...inherited, ...values] : [...values, ...inherited]));
  }

  async recipients(): Promise<void> {
    const { add = [], remove = [] } = this.#options;
    const opened = await this.#open();
    const { recipients } = opened.secrets;
    if (add.length + remove.length === 0) return print(recipients.map(printable).join('\n'));
    const removed = (await Promise.all(remove.map((spec) => this.#listedNames(recipients, spec)))).flat();
    const added = (await loadNamedKeys(add, this.#signal)).map(newRecipient);
    const names = [...recipients.filter((name) => !removed.includes(name)), ...added.map(({ name }) => name)];
    if (names.length === 0) throw usageError('That would leave no recipient. Give --add as well.');
    await this.#save(opened, { add: added, remove: removed });
    await print(names.join('\n'));
    if (removed.length > 0) warn('A removed key still opens earlier versions. Change the secrets that it could read.');
  }

  async #open(path = lastFileOf(this.#options)): Promise<Opened> {
    const stored = await readText(path, this.#signal);
    return { path, stored, secrets: await this.#keys.open(stored) };
  }

  /** The variables and recipients of every `--file`. Of two variables with one name, the later wins. */
  async #openAll(): Promise<{ values: Map<string, string>; recipients: string[] }> {
    const paths = filesOf(this.#options);
    const all: Secrets[] = [];
    for (const path of paths) {
      const { secrets } = await this.#open(path).catch((error: unknown) => {
        if (paths.length > 1 && !this.#signal.aborted) warn(`${quote(path)} could not be loaded.`);
        throw error;
      });
      all.push(secrets);
    }
    return {
      values: new Map(all.flatMap(({ text }) => [...parseEnv(text)])),
      recipients: all.flatMap(({ recipients }) => recipients),
    };
  }

  async #save({ path, secrets, stored }: Opened, change: Partial<SecretsUpdate>): Promise<void> {
    await replaceText(path, stored, await this.#keys.update(secrets, change), this.#signal);
  }

  /** The names under which the file lists a `--remove` spec. An age identity is listed as its public key. */
  async #listedNames(recipients: readonly string[], given: string): Promise<string[]> {
    const spec = recipients.includes(given) ? given : toSpec(given);
    const mayBeIdentity = !recipients.includes(spec) && (spec.startsWith('age:') || spec !== given);
    const names = mayBeIdentity ? (await loadNamedKeys([spec], this.#signal)).map(({ name }) => name) : [spec];
    const listed = names.filter((name) => recipients.includes(name));
    if (listed.length > 0) return listed;
    throw usageError('Give --remove a recipient as "acs env recipients" lists it.');
  }

  async #readValue(): Promise<string> {
    const text = isatty(0) ? await askHidden('Value (hidden): ', this.#signal) : await readText('-', this.#signal);
    // More likely than an empty secret is a failed command earlier in the pipe.
    if (text === '')
      throw usageError(
        `${isatty(0) ? 'Nothing was typed' : 'Standard input was empty'}. For an empty value, give '' after the name.`,
      );
    return text.replace(/\r?\n$/, '');
  }
}

function noSuchVariable(paths: string[], name: string): AcsError {
  const verb = paths.length > 1 ? 'have' : 'has';
  return new AcsError(
    'not_found',
    `${paths.map(quote).join(' and ')} ${verb} no variable ${quote(name)}. Check the name.`,
  );
}
