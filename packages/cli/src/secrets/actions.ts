// What each `acs env` command does. It is loaded only when one runs.

import { isatty } from 'node:tty';
import { AcsError, type KeyProvider } from '@acs/crypto';
import { utf8 } from '@acs/format/bytes';
import { printable, quote } from '@acs/format/errors';
import { createSecrets, openSecrets, type Recipient, type Secrets, type SecretsUpdate } from '@acs/secrets';
import { fromFigaro, isRailsCredentials, parseEnv } from '@acs/secrets/internal';
import { originalEnvironment } from '../environment.js';
import { usageError, warn } from '../errors.js';
import { isStandardInput } from '../files/input.js';
import { writeOutput } from '../files/output.js';
import { statOf } from '../files/overwrite.js';
import { readText, replaceText } from '../files/text-file.js';
import { DEFAULT_KEY, type KeyOptions, loadCipher, loadKey, loadKeys, publicSpec, variableOf } from '../keys/specs.js';
import { runChild } from '../terminal/child.js';
import { editText } from '../terminal/editor.js';
import { print } from '../terminal/print.js';
import { fromCredentials, type Imported } from './rails-credentials.js';
import { loadRecipientKey, newRecipient } from './recipients.js';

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
  secrets: Secrets;
  /** The file's content, to detect a change by someone else before it is replaced. */
  stored: string;
  /** The key of each `--key`. */
  keys: KeyProvider[];
}

/** The `acs env` commands, for one secrets file. */
export class EnvActions {
  readonly #options: EnvOptions;
  readonly #signal: AbortSignal;
  /** An edit needs each recipient's key more than once, and it is loaded only the first time. */
  readonly #recipientKeys = new Map<string, KeyProvider>();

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
      const given = await Promise.all(opened.keys.map((key, index) => publicSpec(specs[index] ?? '', key)));
      const unlisted = given.filter((spec) => !opened.secrets.recipients.includes(spec));
      if (this.#options.key && unlisted.length > 0)
        warn(`The recipients stay as they are, without ${unlisted.map(quote).join(', ')}. See "acs env recipients".`);
      if (text !== opened.secrets.text) await this.#save(opened, { text });
      return;
    }
    const keys = await loadKeys(specs, signal);
    const cipher = await loadCipher(this.#options, signal, keys);
    const recipients = await Promise.all(keys.map((key, index) => newRecipient(specs[index] ?? '', key)));
    const open = async (): Promise<Uint8Array[]> => [
      utf8(await createSecrets(text, { recipients, cipher, allowUnverified, signal })),
    ];
    await writeOutput({ output: file }, { kind: 'ciphertext', open }, signal);
  }

  async decrypt(): Promise<void> {
    const { output = '-', force } = this.#options;
    const { secrets } = await this.#open();
    await writeOutput({ output, force }, { kind: 'secret', open: async () => [utf8(secrets.text)] }, this.#signal);
  }

  async get(name: string): Promise<void> {
    const { secrets } = await this.#open();
    const value = parseEnv(secrets.text).get(name);
    if (value === undefined)
      throw new AcsError('not_found', `${quote(this.#options.file)} has no variable ${quote(name)}. Check the name.`);
    await print(value);
  }

  async set(first: string, second: string | undefined): Promise<void> {
    const pair = second === undefined ? /^([^=]*)=(.*)$/s.exec(first) : null;
    const [name = '', given] = pair ? pair.slice(1) : [first, second];
    const opened = await this.#open();
    const value = given ?? (await this.#readValue());
    if (opened.secrets.values()[name] !== value) await this.#save(opened, { set: { [name]: value } });
  }

  async edit(): Promise<void> {
    const opened = await this.#open();
    const { secrets } = opened;
    // A trial update, so that the user learns before typing that a change could not be saved.
    await this.#update(secrets, { text: '' });
    const save = async (text: string): Promise<void> => {
      if (text === secrets.text)
        return warn('Nothing changed. An editor that returns at once needs its --wait option.');
      await this.#save(opened, { text });
    };
    await editText(secrets.text, save, this.#signal);
  }

  async run([program = '', ...args]: string[]): Promise<void> {
    const { key = [], previousKey = [], keepKeys, override } = this.#options;
    if (program === '') throw usageError('Give the command to run, as in: acs env run -- node server.js');
    const { secrets } = await this.#open();
    const withheld = keepKeys ? [] : [DEFAULT_KEY, ...key, ...previousKey, ...secrets.recipients].map(variableOf);
    const inherited = Object.entries(originalEnvironment).filter(([name]) => !withheld.includes(name));
    const values = parseEnv(secrets.text);
    this.#signal.throwIfAborted();
    await runChild(program, args, Object.fromEntries(override ? [...inherited, ...values] : [...values, ...inherited]));
  }

  async recipients(): Promise<void> {
    const { add = [], remove = [] } = this.#options;
    const opened = await this.#open();
    const { recipients } = opened.secrets;
    if (add.length + remove.length === 0) return print(recipients.map(printable).join('\n'));
    const removed = await Promise.all(remove.map((spec) => this.#listedName(recipients, spec)));
    const added: Recipient[] = [];
    for (const spec of add) added.push(await newRecipient(spec, await loadKey(spec, this.#signal)));
    const names = [...recipients.filter((name) => !removed.includes(name)), ...added.map(({ name }) => name)];
    if (names.length === 0) throw usageError('That would leave no recipient. Give --add as well.');
    await this.#save(opened, { add: added, remove: removed });
    await print(names.join('\n'));
    if (removed.length > 0) warn('A removed key still opens earlier versions. Change the secrets that it could read.');
  }

  async #open(): Promise<Opened> {
    const signal = this.#signal;
    const stored = await readText(this.#options.file, signal);
    const keys = await loadKeys(this.#options.key ?? [DEFAULT_KEY], signal);
    const cipher = await loadCipher(this.#options, signal, keys);
    return { secrets: await openSecrets(cipher, stored, { signal }), stored, keys };
  }

  #update(secrets: Secrets, change: Partial<SecretsUpdate>): Promise<string> {
    const signal = this.#signal;
    const keyFor = async (spec: string): Promise<KeyProvider> => {
      const key = this.#recipientKeys.get(spec) ?? (await loadRecipientKey(spec, signal));
      this.#recipientKeys.set(spec, key);
      return key;
    };
    return secrets.update({ ...change, keyFor, allowUnverified: this.#options.allowUnverified, signal });
  }

  async #save({ secrets, stored }: Opened, change: Partial<SecretsUpdate>): Promise<void> {
    await replaceText(this.#options.file, stored, await this.#update(secrets, change), this.#signal);
  }

  /** The name under which the file lists a `--remove` spec. An age identity is listed as its public key. */
  async #listedName(recipients: readonly string[], given: string): Promise<string> {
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
