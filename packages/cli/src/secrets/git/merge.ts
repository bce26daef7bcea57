// Merges two versions of a secrets file. Their plaintext is only ever in memory.

import { AcsError } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import { mergeEnv, type Side, type Versions } from '@acs/secrets/internal';
import { describeFailure, usageError, warn } from '../../errors.js';
import { readText, replaceText } from '../../files/text-file.js';
import { print } from '../../terminal/print.js';
import type { SecretsKeys } from '../keys.js';
import { git } from './git.js';
import { recipientsOf } from './recipients.js';

/** Whose version to take where the two disagree. */
export interface Choices {
  ours?: string[];
  theirs?: string[];
  recipients?: Side;
}

/** Git's merge driver. It leaves the result in `paths.ours`. `name` is the file's path in the repository. */
export async function mergeForGit(
  paths: Versions<string>,
  name: string,
  keys: SecretsKeys,
  signal: AbortSignal,
): Promise<void> {
  const [base = '', ours = '', theirs = ''] = await Promise.all(
    [paths.base, paths.ours, paths.theirs].map((path) => readText(path, signal)),
  );
  const merged = await merge({ base, ours, theirs }, {}, keys).catch((error: unknown) => {
    signal.throwIfAborted();
    warn(`acs: ${quote(name)} was not merged. ${describeFailure(error)}`);
    process.exitCode = 1;
    // With markers, the file cannot be mistaken for a finished merge, and both versions are still in it.
    return `<<<<<<< ours\n${ours.trimEnd()}\n=======\n${theirs.trimEnd()}\n>>>>>>> theirs\n`;
  });
  await replaceText(paths.ours, ours, merged, signal);
}

/** Finishes a merge that Git has stopped at, from the three versions in its index. */
export async function resolveConflict(
  path: string,
  choices: Choices,
  keys: SecretsKeys,
  signal: AbortSignal,
): Promise<void> {
  const entries = (await git(['--literal-pathspecs', 'ls-files', '--unmerged', '--', path], signal)).matchAll(
    /^\d+ (\w+) (\d)\t/gm,
  );
  const blobs = new Map(Array.from(entries, ([, id = '', stage]) => [Number(stage), id]));
  if (!blobs.has(2) || !blobs.has(3))
    throw new AcsError(
      'not_found',
      `Git has no two versions of ${quote(path)} to merge. Check --file, and "git status".`,
    );
  const read = (stage: number): Promise<string> | string =>
    blobs.has(stage) ? git(['cat-file', 'blob', `${blobs.get(stage)}`], signal) : '';
  const stored = { base: await read(1), ours: await read(2), theirs: await read(3) };
  const present = await readText(path, signal);
  const isSame = (version: string): boolean => version.replace(/\s/g, '') === present.replace(/\s/g, '');
  if (!/^<{7}/m.test(present) && !isSame(stored.ours) && !isSame(stored.theirs))
    throw new AcsError(
      'conflict',
      `${quote(path)} has been merged or changed already. To drop that and start again, run "git checkout --merge" on it.`,
    );
  await replaceText(path, present, await merge(stored, choices, keys), signal);
  await print(`${quote(path)} is merged. Mark it so with "git add".`);
}

async function merge(stored: Versions<string>, choices: Choices, keys: SecretsKeys): Promise<string> {
  const { ours: keepOurs = [], theirs: keepTheirs = [] } = choices;
  // If both sides added the file, there is no common version.
  const base = stored.base === '' ? '' : (await keys.open(stored.base)).text;
  const sides = { ours: await keys.open(stored.ours), theirs: await keys.open(stored.theirs) };
  const chosen = new Map([
    ...keepOurs.map((name) => [name, 'ours'] as const),
    ...keepTheirs.map((name) => [name, 'theirs'] as const),
  ]);
  const known = { ...sides.ours.values(), ...sides.theirs.values() };
  if (
    keepOurs.some((name) => keepTheirs.includes(name)) ||
    [...chosen.keys()].some((name) => !Object.hasOwn(known, name))
  )
    throw usageError('Give each name to --ours or to --theirs, and only names that one of the versions has.');

  const result = mergeEnv({ base, ours: sides.ours.text, theirs: sides.theirs.text }, chosen);
  const problems = choices.recipients ? [] : await recipientsProblems(stored);
  if ('conflicts' in result)
    problems.push(`Both sides changed ${result.conflicts.join(', ')}: give each to --ours NAME or --theirs NAME.`);
  if (problems.length === 0 && 'text' in result)
    return keys.update(sides[choices.recipients ?? 'ours'], { text: result.text });
  throw new AcsError(
    'conflict',
    `${problems.join(' ')} Those are options of "acs env merge". In a rebase, theirs is your own commit.`,
  );
}

/** Our new secrets must not be encrypted to their new recipient, nor theirs to one that they removed, unless someone says so. */
async function recipientsProblems(stored: Versions<string>): Promise<string[]> {
  const [ours, theirs] = [await recipientsOf(stored.ours), await recipientsOf(stored.theirs)];
  const only = (side: Side, own: string[], others: string[]): string[] =>
    own.filter((recipient) => !others.includes(recipient)).map((recipient) => `only ${side} has ${recipient}`);
  const differences = [...only('ours', ours, theirs), ...only('theirs', theirs, ours)];
  if (differences.length === 0) return [];
  return [
    `The recipients differ, as ${differences.join(', and ')}: choose with --recipients ours or --recipients theirs.`,
  ];
}
