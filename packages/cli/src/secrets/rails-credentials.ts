// Turns Rails credentials into a .env text. Messages show only line numbers, since even a name may be a secret.

import { AcsError } from '@acs/crypto';
import type { FlatCredentials, Variable } from '@acs/fields-rails/internal';
import { parseEnv, setVariable } from '@acs/secrets/internal';
import { importOptional } from '../optional-packages.js';
import { findRailsKey, shadowedNotes } from './rails-key.js';

const LINES_SHOWN = 20;
const MAX_ENV_TEXT = 1024 * 1024;

/** A .env text, and what to tell the user once it is stored. */
export interface Imported {
  text: string;
  notes: string[];
}

/** Imports `stored`, which was read from `path`. */
export async function fromCredentials(
  stored: string,
  path: string,
  environment: string | undefined,
  signal: AbortSignal,
): Promise<Imported> {
  const { flattenCredentials } = await importOptional('Rails credentials', import('@acs/fields-rails/internal'));
  const { key, name } = await findRailsKey(path, environment, signal);
  const { text, notes } = toEnv(flattenCredentials(stored, key, name));
  return { text, notes: environment ? notes : [...shadowedNotes(path), ...notes] };
}

function toEnv({ variables, comments, shadowed }: FlatCredentials): Imported {
  const byName = new Map<string, Variable>();
  const unset: number[] = [];
  let text = '';
  let copied = 0;
  function copyComments(upTo: number): void {
    for (let next = comments[copied]; next && next.line <= upTo; next = comments[copied]) {
      text += `${next.text}\n`;
      copied++;
    }
  }
  for (const variable of variables) {
    const { name, value, line } = variable;
    copyComments(line);
    text += value === undefined ? `# ${name} has no value.\n` : assignment(variable, value);
    // YAML aliases can expand to a huge text, so do not wait for `parseEnv` to refuse it.
    if (text.length > MAX_ENV_TEXT)
      throw new AcsError('limit_exceeded', 'The variables take over 1 MiB. Keep large values in files of their own.');
    if (value === undefined) {
      unset.push(line);
      continue;
    }
    const duplicate = byName.get(name);
    if (duplicate) {
      throw new AcsError(
        'invalid_format',
        `Lines ${duplicate.line} and ${line} of the credentials would set the same variable. Rename one of them.`,
      );
    }
    byName.set(name, variable);
  }
  copyComments(Number.POSITIVE_INFINITY);

  // A quote at the end of one value can join it to a later line.
  const values = parseEnv(text);
  const all = [...byName.values()];
  const changed = all.find(({ name, value }) => values.get(name) !== value);
  if (changed) throw cannotStore(changed);
  const differing = all.filter(({ differs }) => differs).map(({ line }) => line);
  const notes = [
    ...note(differing, 'Kept as typed, although Rails reads another value, as it does 668 for 01234'),
    ...note(unset, 'Left unset, since Rails reads no value'),
    ...note(shadowed, 'Left out, as in Rails, since a later line sets the same name'),
  ];
  return { text, notes };
}

function assignment(variable: Variable, value: string): string {
  try {
    return setVariable('', variable.name, value);
  } catch (error) {
    throw error instanceof AcsError && error.code !== 'limit_exceeded' ? cannotStore(variable) : error;
  }
}

function cannotStore({ line }: Variable): AcsError {
  return new AcsError(
    'invalid_format',
    `Line ${line} of the credentials has a value that a .env file cannot hold. Store it encoded, for instance in base64.`,
  );
}

function note(lines: number[], what: string): string[] {
  const sorted = [...new Set(lines)].sort((a, b) => a - b);
  const more = sorted.length > LINES_SHOWN ? ` and ${sorted.length - LINES_SHOWN} more` : '';
  const list = `line${sorted.length > 1 ? 's' : ''} ${sorted.slice(0, LINES_SHOWN).join(', ')}${more}`;
  return sorted.length > 0 ? [`${what}: ${list} of "bin/rails credentials:show".`] : [];
}
