// Turns Rails credentials into a .env text. Messages give only line numbers, since even a name may be a secret.

import { AcsError } from '@acs/crypto';
import type { FlatCredentials, Variable } from '@acs/fields-rails/internal';
import { checkTextSize, parseEnv, setVariable } from '@acs/secrets/internal';
import { installed } from './optional.js';
import { findRailsKey, shadowedNotes } from './rails-key.js';

const LINES_SHOWN = 20;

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
  const { flattenCredentials } = await installed('Rails credentials', import('@acs/fields-rails/internal'));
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
    for (let next = comments[copied]; next && next.line <= upTo; next = comments[++copied]) text += `${next.text}\n`;
  }
  for (const variable of variables) {
    const { name, value, line } = variable;
    copyComments(line);
    text += value === undefined ? `# ${name} has no value.\n` : assignment(variable, value);
    checkTextSize(text.length);
    if (value === undefined) {
      unset.push(line);
      continue;
    }
    const twin = byName.get(name);
    if (twin) {
      throw new AcsError(
        'invalid_format',
        `Lines ${twin.line} and ${line} of the credentials would set the same variable. Rename one of them.`,
      );
    }
    byName.set(name, variable);
  }
  copyComments(Number.POSITIVE_INFINITY);

  // A quote at the end of one value can join it to a later line.
  const values = parseEnv(text);
  const all = [...byName.values()];
  const changed = all.find(({ name, value }) => values.get(name) !== value);
  if (changed) throw unstorable(changed);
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
    throw error instanceof AcsError && error.code !== 'limit_exceeded' ? unstorable(variable) : error;
  }
}

function unstorable({ line }: Variable): AcsError {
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
