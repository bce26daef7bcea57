import { readFileSync } from 'node:fs';
import { AcsError, createCipher } from '@acs/crypto';
import { parseSecretsFile } from '@acs/format/internal';
import { rawKey } from '@acs/provider-env';
import { openSecrets } from '@acs/secrets';
import { expandReferences, fromFigaro, mergeEnv, parseEnv, setVariable, surprisesIn } from '@acs/secrets/internal';
import { fuzz, seeded, unlessRefused } from '@acs/testkit';
import { repositoryRoot } from '@acs/testkit/node';
import dotenv from 'dotenv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';

const values = (text) => Object.fromEntries(parseEnv(text));
const pieces = (...all) => fc.array(fc.constantFrom(...all), { maxLength: 8 }).map((some) => some.join(''));
const noise = pieces('x', 'é', ' ', '"', "'", '`', '#', '\\', '\\n', '=', '$&', '\n', '\r\n', '\nB=');

test('a text is refused by line, or has the values that dotenv gives', () => {
  const line = fc
    .tuple(fc.constantFrom('A=', 'export B=', 'C="', "D='", '#', ''), noise)
    .map((parts) => parts.join(''));
  const property = fc.property(fc.array(line, { maxLength: 3 }), (lines) => {
    const text = lines.join('\n');
    let found = {};
    try {
      found = values(text);
    } catch (error) {
      return void expect([error.code, error.message]).toEqual(['invalid_format', expect.stringMatching(/^Line \d/)]);
    }
    expect(found).toEqual(dotenv.parse(text));
  });
  return fuzz(50, ({ seed }) => fc.assert(property, { ...seeded, seed }));
});

test('a value that set takes reads back, beside its neighbours', () => {
  const property = fc.property(noise, (value) => {
    let text = '';
    try {
      text = setVariable('A="1"\nV=0 # c\nZ=\'2\'\n', 'V', value);
    } catch (error) {
      expect(error).toBeInstanceOf(AcsError);
      // A carriage return needs double quotes, and in those a backslash before n cannot be written.
      return void expect(/['"`]/.test(value) || (value.includes('\r') && value.includes('\\n'))).toBe(true);
    }
    expect(dotenv.parse(text)).toEqual({ A: '1', V: value, Z: '2' });
  });
  return fuzz(20, ({ seed }) => fc.assert(property, { ...seeded, seed }));
});

test('a damaged .env text is refused, or has the values that dotenv gives', () => {
  const texts = ['# c\n\nexport A = 1 # c\nB="x\ny#"\r\nC=\'a\\n\'\n', 'D="C:\\\\"\nE=`a"b`\nF=\nG: é\nA.b-c=2'];
  return fuzz(1000, async (dice) => {
    const text = dice.mutate(dice.pick(texts), texts);
    const found = await unlessRefused(() => values(text));
    if (found) expect(found).toEqual(dotenv.parse(text));
  });
});

test("Figaro's YAML is refused, or has the values that the YAML library gives", () => {
  const texts = [
    'A: a\nB: "010"\nbase: &b\n  A: &c c\n  D: |\n    x\n    y\ntest:\n  <<: *b\n  B: *c\n',
    "---\na: &a {A: 'a'} # c\nb: &b\n  B: !!str b\ntest:\n  <<: [*a, *b]\n  C: >-\n    c\n    d\n",
  ];
  return fuzz(300, async (dice) => {
    const text = dice.mutate(dice.pick(texts), texts);
    const converted = await unlessRefused(() => fromFigaro(text, 'test'));
    if (converted === undefined) return;
    const top = parse(text.replace(/\r\n?/g, '\n'), { schema: 'failsafe', merge: true, maxAliasCount: -1 });
    // Ruby's words for true and false become those.
    const plain = Object.entries(values(converted)).filter(([, value]) => !['true', 'false'].includes(value));
    if (!/["']<<|! *<</.test(text))
      for (const [name, value] of plain) expect(top.test?.[name] ?? top[name]).toBe(value);
  });
});

test('a changed secrets file is refused, or means just what it did', async () => {
  const { file, masterKey } = JSON.parse(
    readFileSync(`${repositoryRoot}/packages/testkit/vectors/stored/secrets.json`, 'utf8'),
  );
  const cipher = createCipher({ keys: rawKey(masterKey) });
  const open = async (stored) => ({ ...(await openSecrets(cipher, stored)), sealed: parseSecretsFile(stored).sealed });
  const original = await open(file);
  await fuzz(600, async (dice) => {
    expect((await unlessRefused(() => open(dice.mutate(file)))) ?? original).toEqual(original);
  });
});

test('a merge gives each variable the value of the side that changed it, or names it as a conflict', () => {
  const line = fc.constantFrom(
    'A=1',
    'A=2',
    'export A="1"',
    'B=1 # c',
    'B="x\ny"',
    'B=',
    'C=1',
    "C='\\'",
    'D="a"b"',
    '# note',
    '',
  );
  const text = fc.array(line, { maxLength: 5 }).map((lines) => lines.join('\n'));
  const property = fc.property(text, text, text, fc.constantFrom('ours', 'theirs'), (base, ours, theirs, side) => {
    const [before, own, other] = [base, ours, theirs].map((one) => dotenv.parse(one));
    const isConflict = (name) => new Set([before[name], own[name], other[name]]).size === 3;
    const conflicts = ['A', 'B', 'C', 'D'].filter(isConflict);
    const texts = { base, ours, theirs };
    expect(mergeEnv(texts, new Map()).conflicts?.sort() ?? []).toEqual(conflicts);
    const merged = dotenv.parse(mergeEnv(texts, new Map(conflicts.map((name) => [name, side]))).text);
    for (const name of ['A', 'B', 'C', 'D']) {
      const isTheirs = isConflict(name) ? side === 'theirs' : own[name] === before[name];
      expect(merged[name]).toBe((isTheirs ? other : own)[name]);
    }
  });
  return fuzz(20, ({ seed }) => fc.assert(property, { ...seeded, seed }));
});

test('a damaged text with references is refused, or expands to one with the same names', () => {
  const texts = [`A=a\nB="\${A}/\\$x $A"\nC=\${N:-'d}#e\nD='$B'\nE=$B$C$D`];
  return fuzz(1000, async (dice) => {
    const text = dice.mutate(texts[0], texts);
    const expanded = await unlessRefused(() => expandReferences(text));
    if (expanded === undefined) return;
    expect(Object.keys(values(expanded))).toEqual(Object.keys(values(text)));
    if (!surprisesIn(text).some(({ kind }) => kind === 'reference')) expect(expanded).toBe(text);
  });
});
