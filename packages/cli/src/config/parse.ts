// Reads a config file. It is data only: it can name keys, a store and a context, and no program, host or secret.

import { AcsError, type Context, encodeContext } from '@acs/crypto';
import { checkAtMost, quote } from '@acs/format/errors';
import { attempt, isPlainObject } from '@acs/format/internal';
import { resemblesKey } from '@acs/provider-env/internal';
import { readText } from '../files/text-file.js';
import { AGE_PUBLIC_KEY, isSpec } from '../keys/specs.js';

const MAX_LENGTH = 65_536;
const SETTINGS = ['keys', 'previousKeys', 'masterKeys', 'store', 'context', 'bindKey'];

/** A project's settings. Its paths are relative to its own folder. */
export interface Config {
  keys?: string[];
  previousKeys?: string[];
  masterKeys?: string[];
  store?: string;
  context?: Context;
  bindKey?: string;
}

/** Reads and checks a config file. No error repeats a value, which may be a key that was put there by mistake. */
export async function readConfig(path: string, signal: AbortSignal): Promise<Config> {
  const text = await readText(path, signal);
  checkAtMost(text.length, MAX_LENGTH, quote(path), 'characters');
  const refuse = (problem: string): never => {
    throw new AcsError('invalid_format', `${quote(path)} ${problem}`);
  };
  const given = parseJson(text, refuse);
  const unknown = Object.keys(given).find((name) => !SETTINGS.includes(name));
  if (unknown !== undefined) refuse(`has a setting ${quote(unknown.slice(0, 20))}. It takes ${SETTINGS.join(', ')}.`);

  function textOf(name: string): string | undefined {
    const value = given[name];
    if (value === undefined || (typeof value === 'string' && value.trim() !== '')) return value?.trim();
    return refuse(`must have text for ${name}.`);
  }
  function specsOf(name: string): string[] | undefined {
    if (given[name] === undefined) return undefined;
    const specs = [given[name]]
      .flat()
      .map((spec) => checkSpec(spec, (problem) => refuse(`has a key in ${name} that ${problem}`)));
    return specs.length > 0 || name === 'previousKeys' ? specs : refuse(`has no key in ${name}.`);
  }
  const { context } = given;
  if (context !== undefined && !attempt(() => isPlainObject(context) && encodeContext(context as Context)))
    refuse('must have pairs of text for context, as in { "app": "shop" }.');
  return {
    keys: specsOf('keys'),
    previousKeys: specsOf('previousKeys'),
    masterKeys: specsOf('masterKeys'),
    store: textOf('store'),
    context: context as Context | undefined,
    bindKey: textOf('bindKey'),
  };
}

function parseJson(text: string, refuse: (problem: string) => never): Record<string, unknown> {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec((error as Error).message)?.[1];
    const where = position ? ` on line ${text.slice(0, Number(position)).split(/\r\n?|\n/).length}` : '';
    refuse(
      `is not valid JSON${where}. It can have no comments or last commas, and its quotes must be straight and double.`,
    );
  }
  return isPlainObject(parsed) ? parsed : refuse('must hold an object, as in { "keys": ["env:APP_KEY"] }.');
}

function checkSpec(given: unknown, refuse: (problem: string) => never): string {
  const text = typeof given === 'string' ? given.trim() : '';
  if (text === '') refuse('is not text.');
  const value = text.replace(/^(env|file):/, '');
  if (/AGE-SECRET-KEY-/i.test(text) || resemblesKey(value))
    refuse('looks like a secret. Put it in a variable or a file of its own, and name that.');
  if (text.startsWith('azure-kv:') && !/^azure-kv:[a-z\d-]+\/[a-z\d-]+$/i.test(text))
    refuse('names a host, to which your Azure token would be sent. Write azure-kv:VAULT/NAME, or use --key.');
  if (isSpec(text) || text.startsWith('tenants:')) return text;
  if (/^[a-z-]{2,}:/i.test(text)) refuse('is of no known kind. Write it as you would for --key.');
  return AGE_PUBLIC_KEY.test(text) ? `age:${text}` : `file:${text}`;
}
