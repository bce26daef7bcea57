// What each `acs env` command does. It is loaded only when one runs.

import { isatty } from 'node:tty';
import { AcsError, type Cipher } from '@acs/crypto';
import { cipherSettings } from '@acs/crypto/internal';
import { utf8 } from '@acs/format/bytes';
import { printable, quote } from '@acs/format/errors';
import { fromFigaro, isRailsCredentials, openSecrets, parseEnv, setVariable } from '@acs/secrets/internal';
import { runChild } from './child.js';
import { editText } from './editor.js';
import { usageError, warn } from './errors.js';
import { isStandardInput } from './input.js';
import { DEFAULT_KEY, type KeyOptions, loadCipher, loadKey, publicSpec, variableOf } from './keys.js';
import { givenEnvironment } from './optional.js';
import { print, writeOutput } from './output.js';
import { statOf } from './overwrite.js';
import { fromCredentials, type Imported } from './rails-credentials.js';
import { keptRecipients, newRecipient, type Recipient, sealFor } from './recipients.js';
import { readText, replaceText } from './text-file.js';

/** The options of all the `acs env` commands. */
export interface EnvOptions extends KeyOptions {
  file: string;
  output?: string;
  force?: boolean;
  environment?: string;
  allowUnverified?: boolean;
  override?: boolean;
  keepKeys?: boolean;
  add?: string[];
  remove?: string[];
}

/** A secrets file that has opened under the user's own keys. */
interface Opened {
  own: Cipher;
  stored: string;
  recipients: string[];
  text: string;
}

/** The `acs env` commands, for one secrets file. */
export class Secrets {
  readonly #options: EnvOptions;
  readonly #signal: AbortSignal;

  constructor(options: EnvOptions, signal: AbortSignal) {
    if (options.file === '' || isStandardInput(options.file))
      throw usageError('Give --file the path of a secrets file.');
    this.#options = options;
    this.#signal = signal;
  }

  async encrypt(path: string): Promise<void> {
    const { text, notes } = await this.#import(path);
    await this.#store(text, path);
    for (const note of notes) warn(note);
  }

  async #import(path: string): Promise<Imported> {
    const { environment } = this.#options;
    const source = await readText(path, this.#signal);
    if (/\.yml\.enc$/i.test(path) || isRailsCredentials(source))
      return fromCredentials(source, path, environment, this.#signal);
    if (/^[\da-f]{32}$/i.test(source.trim())) {
      throw new AcsError(
        'invalid_argument',
        `${quote(path)} looks like a Rails master key. Name the credentials, as in config/credentials.yml.enc: their key is found as Rails finds it.`,
      );
    }
    const isFigaro = environment !== undefined || /\.ya?ml$/i.test(path);
    return { text: isFigaro ? await fromFigaro(source, environment) : source, notes: [] };
  }

  async #store(text: string, path: string): Promise<void> {
    const { file, force, allowUnverified, key: specs = [DEFAULT_KEY] } = this.#options;
    const signal = this.#signal;
    const { size } = parseEnv(text);
    if (force && statOf(file)) {
      if (size === 0)
        throw new AcsError('invalid_argument', `${quote(path)} has no variables, so all would be lost. Check it.`);
      const opened = await this.#open();
      const strangers = (await this.#given(opened.own, specs)).filter((spec) => !opened.recipients.includes(spec));
      if (this.#options.key && strangers.length > 0)
        warn(`The recipients stay as they are, without ${strangers.map(quote).join(', ')}. See "acs env recipients".`);
      return this.#change(opened, text);
    }
    const own = await loadCipher(this.#options, signal);
    const recipients = await Promise.all(
      cipherSettings.of(own).keys.map((key, at) => newRecipient(specs[at] ?? '', key)),
    );
    const open = async (): Promise<Uint8Array[]> => [
      utf8(await sealFor(recipients, text, { own, allowUnverified, signal })),
    ];
    await writeOutput({ output: file }, { kind: 'ciphertext', open }, signal);
  }

  async decrypt(): Promise<void> {
    const { output = '-', force } = this.#options;
    const { text } = await this.#open();
    await writeOutput({ output, force }, { kind: 'secret', open: async () => [utf8(text)] }, this.#signal);
  }

  async get(name: string): Promise<void> {
    const value = parseEnv((await this.#open()).text).get(name);
    if (value === undefined)
      throw new AcsError('not_found', `${quote(this.#options.file)} has no variable ${quote(name)}. Check the name.`);
    await print(value);
  }

  async set(first: string, second: string | undefined): Promise<void> {
    const pair = second === undefined ? /^([^=]*)=(.*)$/s.exec(first) : null;
    const [name = '', given] = pair ? pair.slice(1) : [first, second];
    const opened = await this.#open();
    await this.#change(opened, setVariable(opened.text, name, given ?? (await this.#readValue())));
  }

  async edit(): Promise<void> {
    const opened = await this.#open();
    const recipients = await keptRecipients(opened.stored, [], this.#signal);
    // A change that could not be saved is better refused before it is typed.
    await sealFor(recipients, '', { own: opened.own, signal: this.#signal });
    const save = async (text: string): Promise<void> => {
      if (text === opened.text) return warn('Nothing changed. An editor that returns at once needs its --wait option.');
      parseEnv(text);
      await this.#write(opened, recipients, text);
    };
    await editText(opened.text, save, this.#signal);
  }

  async run([program = '', ...args]: string[]): Promise<void> {
    const { key = [], previousKey = [], keepKeys, override } = this.#options;
    if (program === '') throw usageError('Give the command to run, as in: acs env run -- node server.js');
    const { text, recipients } = await this.#open();
    const withheld = keepKeys ? [] : [DEFAULT_KEY, ...key, ...previousKey, ...recipients].map(variableOf);
    const inherited = Object.entries(givenEnvironment).filter(([name]) => !withheld.includes(name));
    const values = parseEnv(text);
    this.#signal.throwIfAborted();
    await runChild(program, args, Object.fromEntries(override ? [...inherited, ...values] : [...values, ...inherited]));
  }

  async recipients(): Promise<void> {
    const { add = [], remove = [] } = this.#options;
    const opened = await this.#open();
    if (add.length + remove.length === 0) return print(opened.recipients.map(printable).join('\n'));
    const removed = await Promise.all(remove.map((spec) => this.#listedAs(opened, spec)));
    const recipients = await keptRecipients(opened.stored, removed, this.#signal);
    for (const spec of add) recipients.push(await newRecipient(spec, await loadKey(spec, this.#signal)));
    await this.#write(opened, recipients, opened.text);
    await print(recipients.map(({ spec }) => spec).join('\n'));
    if (removed.length > 0) warn('A removed key still opens earlier versions. Change the secrets that it could read.');
  }

  async #open(): Promise<Opened> {
    const stored = await readText(this.#options.file, this.#signal);
    const own = await loadCipher(this.#options, this.#signal);
    return { own, stored, ...(await openSecrets(own, stored, this.#signal)) };
  }

  async #change(opened: Opened, text: string): Promise<void> {
    if (text !== opened.text) await this.#write(opened, await keptRecipients(opened.stored, [], this.#signal), text);
  }

  async #write({ own, stored }: Opened, recipients: Recipient[], text: string): Promise<void> {
    const { file, allowUnverified } = this.#options;
    const signal = this.#signal;
    await replaceText(file, stored, await sealFor(recipients, text, { own, allowUnverified, signal }), signal);
  }

  /** The user's own keys, as they would be listed. */
  #given(own: Cipher, specs: string[]): Promise<string[]> {
    return Promise.all(cipherSettings.of(own).keys.map((key, at) => publicSpec(specs[at] ?? '', key)));
  }

  async #listedAs({ recipients }: Opened, given: string): Promise<string> {
    const isIdentity = given.startsWith('age:') && !recipients.includes(given);
    const spec = isIdentity ? await publicSpec(given, await loadKey(given, this.#signal)) : given;
    if (recipients.includes(spec)) return spec;
    throw usageError('Give --remove a recipient as "acs env recipients" lists it.');
  }

  async #readValue(): Promise<string> {
    if (isatty(0)) warn('Type the value, then Enter and Ctrl-D.');
    const text = await readText('-', this.#signal);
    // More likely than an empty secret is a failed command earlier in the pipe.
    if (text === '') throw usageError("Standard input was empty. For an empty value, give '' after the name.");
    return text.replace(/\r?\n$/, '');
  }
}
