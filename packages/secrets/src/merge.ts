// A three-way merge of .env texts, variable by variable.

import { parseEnv, scan, setVariable, unsetVariable } from './env-text.js';

/** Something in the common ancestor and in the two versions that are merged. */
export interface Versions<T> {
  base: T;
  ours: T;
  theirs: T;
}

/** One of the two versions that are merged. */
export type Side = 'ours' | 'theirs';

/** An assignment, with the comments and blank lines before it. */
interface Block {
  comments: string;
  /** Up to the end of the value. */
  line: string;
  /** The rest of the line, which may have a comment. */
  tail: string;
}

/** Stands for the comments after the last assignment. No variable can have this name. */
const END = '#';

/**
 * Merges the changes of both sides. A variable that both changed, each in another way, is a conflict unless `chosen` says
 * whose value to take. The text is returned only if there is none.
 */
export function mergeEnv(
  texts: Versions<string>,
  chosen: ReadonlyMap<string, Side>,
): { text: string } | { conflicts: string[] } {
  const all = mapVersions(texts, parseEnv);
  const names = new Set([...all.ours.keys(), ...all.theirs.keys(), ...all.base.keys()]);
  const sides = new Map<string, Side | undefined>();
  for (const name of names)
    sides.set(name, chosen.get(name) ?? changedSide(mapVersions(all, (values) => values.get(name))));
  const conflicts = [...names].filter((name) => !sides.get(name));
  if (conflicts.length > 0) return { conflicts };

  let text = mergeLayout(texts, sides);
  // The layout decides the values too, except for a name that is assigned twice, or a quote that is read across lines.
  const written = parseEnv(text);
  for (const [name, side = 'ours'] of sides) {
    const value = all[side].get(name);
    if (written.get(name) !== value)
      text = value === undefined ? unsetVariable(text, name) : setVariable(text, name, value);
  }
  return { text };
}

function mapVersions<From, To>({ base, ours, theirs }: Versions<From>, change: (one: From) => To): Versions<To> {
  return { base: change(base), ours: change(ours), theirs: change(theirs) };
}

/** The side to take, or `undefined` if each made a change of its own. */
function changedSide<T>({ base, ours, theirs }: Versions<T>): Side | undefined {
  if (theirs === base || theirs === ours) return 'ours';
  return ours === base ? 'theirs' : undefined;
}

/** Keeps our order of lines, puts their new ones where they have them, and keeps the comments of both. */
function mergeLayout(texts: Versions<string>, sides: Map<string, Side | undefined>): string {
  const lineEnd = /\r\n?|\n/.exec(texts.ours + texts.theirs)?.[0] ?? '\n';
  const blocks = mapVersions(texts, blocksOf);
  const parts = orderOf([...blocks.ours.keys()], [...blocks.theirs.keys()]).map((id) => {
    const lines = mapVersions(blocks, (one) => one.get(id)?.line);
    const side = sides.get(id.replace(/ \d+$/, '')) ?? 'ours';
    // If we left the line as it was, theirs may have other quotes around the same value.
    const line = lines[changedSide(lines) ?? side] ?? '';
    const tail = line && mergeTails(mapVersions(blocks, (one) => one.get(id)?.tail ?? '\n'));
    return mergeComments(mapVersions(blocks, (one) => one.get(id)?.comments ?? '')) + line + tail;
  });
  return parts.join('').replaceAll('\n', lineEnd);
}

/** The blocks by name, with a number for a name that is assigned again. All their line ends become `\n`. */
function blocksOf(given: string): Map<string, Block> {
  const text = given.replace(/\r\n?/g, '\n').replace(/[^\n]$/, '$&\n');
  const blocks = new Map<string, Block>();
  const counts = new Map<string, number>();
  let at = 0;
  for (const { name, end, lineStart, lineEnd } of scan(text)) {
    counts.set(name, (counts.get(name) ?? 0) + 1);
    blocks.set(`${name} ${counts.get(name)}`, {
      comments: text.slice(at, lineStart),
      line: text.slice(lineStart, end),
      tail: text.slice(end, lineEnd),
    });
    at = lineEnd;
  }
  return blocks.set(END, { comments: text.slice(at), line: '', tail: '' });
}

function orderOf(ours: string[], theirs: string[]): string[] {
  const shared = new Set(ours);
  const addedBefore = new Map<string, string[]>();
  let added: string[] = [];
  for (const id of theirs) {
    if (!shared.has(id)) added.push(id);
    else {
      addedBefore.set(id, added);
      added = [];
    }
  }
  return ours.flatMap((id) => [...(addedBefore.get(id) ?? []), id]);
}

function mergeTails(tails: Versions<string>): string {
  const side = changedSide(tails);
  return side ? tails[side] : tails.ours.trimEnd() + tails.theirs;
}

function mergeComments(comments: Versions<string>): string {
  const side = changedSide(comments);
  if (side) return comments[side];
  const { base, ours, theirs } = mapVersions(comments, (text): string[] => text.match(/[^\n]*\n/g) ?? []);
  const known = new Set([...base, ...ours]);
  return [...ours, ...theirs.filter((line) => !known.has(line))].join('');
}
