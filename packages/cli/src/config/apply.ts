// Fills in the options that a command line left out, from a config file.

import { dirname, relative, resolve } from 'node:path';
import { AcsError, type Context } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import type { Command } from 'commander';
import { envVariable } from '../environment.js';
import { warn } from '../errors.js';
import { protect, statOf } from '../files/overwrite.js';
import { withPathFrom } from '../keys/paths.js';
import { DEFAULT_KEY, expandHome, variableOf } from '../keys/specs.js';
import { isUrl } from '../locations/places.js';
import { type Config, readConfig } from './parse.js';
import { placeIn } from './store.js';
import { describe, trustedSettings } from './trust.js';

/** Applies the config file at `path`. One that was not named by the user counts only if it is trusted. */
export async function applyConfig(
  command: Command,
  path: string,
  isNamed: boolean,
  signal: AbortSignal,
): Promise<void> {
  protect(statOf(path));
  const trusted = isNamed ? undefined : await trustedSettings(path);
  if (!isNamed && trusted === undefined)
    return warn(`acs: ${quote(path)} is not used, since you have not trusted it. Read it, and run "acs config trust".`);
  const config = await readConfig(path, signal);
  if (!isNamed && trusted !== describe(config))
    throw new AcsError(
      'conflict',
      `${quote(path)} has changed. Read it, and run "acs config trust" again, or give --no-config.`,
    );

  const fromHere = (inner: string): string => relative('.', resolve(dirname(path), expandHome(inner))) || '.';
  const { store } = config;
  const place = store === undefined ? undefined : placeIn(command, isUrl(store) ? store : fromHere(store));
  const needsKey = takes(command, 'key') && !command.opts().key;
  // A command that says `store:` was written for this file.
  if (needsKey && !isNamed && !place?.isWrittenOut && isOutranked(config))
    return warn(
      `acs: ${variableOf(DEFAULT_KEY)} is set, so ${quote(path)} is not used. To use it, name it with --config.`,
    );
  if (needsKey) applyKeys(command, config, fromHere);
  setDefault(command, 'root', place?.root);
  applyContext(command, config.context, place?.isInside === false ? undefined : config.bindKey);
}

const takes = (command: Command, name: string): boolean =>
  command.options.some((option) => option.attributeName() === name);

function setDefault(command: Command, name: string, value: unknown): void {
  if (value !== undefined && takes(command, name) && command.opts()[name] === undefined)
    command.setOptionValueWithSource(name, value, 'config');
}

/** A script that relies on the default variable was there before the config file, and must go on with the same key. */
function isOutranked({ keys = [DEFAULT_KEY] }: Config): boolean {
  return envVariable(variableOf(DEFAULT_KEY) ?? '') !== undefined && keys.join() !== DEFAULT_KEY;
}

function applyKeys(
  command: Command,
  { keys, previousKeys, masterKeys }: Config,
  fromHere: (path: string) => string,
): void {
  const local = (specs: string[] | undefined): string[] | undefined =>
    specs?.map((spec) => withPathFrom(spec, fromHere));
  const namesKeyStore = [keys, previousKeys].flat().some((spec) => spec?.startsWith('tenants:'));
  // A keyset, a secrets file and the key store itself are under the master keys, and not under a tenant's.
  const isUnderMasterKeys = namesKeyStore && Boolean(command.parent?.parent);
  setDefault(command, 'key', local(isUnderMasterKeys ? masterKeys : keys));
  if (isUnderMasterKeys) return;
  setDefault(command, 'previousKey', local(previousKeys));
  if (namesKeyStore) setDefault(command, 'masterKey', local(masterKeys));
}

function applyContext(command: Command, context: Context | undefined, bindKey: string | undefined): void {
  const options = command.opts();
  // Neither plaintext nor version 1 can hold a context.
  if (options.toPlaintext || options.format === '1') return;
  if (context && takes(command, 'context'))
    command.setOptionValueWithSource('context', { ...context, ...options.context }, 'config');
  if (bindKey !== undefined && !Object.hasOwn(options.context ?? {}, bindKey)) setDefault(command, 'bindKey', bindKey);
}
