import { expandReferences, fromFigaro, mergeEnv, parseEnv, setVariable, surprisesIn } from '@acs/secrets/internal';
import { expect, test } from 'vitest';

const values = (text) => Object.fromEntries(parseEnv(text));

test.each(['\n', '\r\n', '\r'])('reads what people write, with line ends %j', (end) => {
  const text = '# c\n\nexport A = 1 # c\nB="x\ny#"\nC=\'a\\n\'\nD="C:\\"\nE="a\\nb"\nF=\nG: é\nA=2';
  expect(values(text.replaceAll('\n', end))).toEqual({
    A: '2',
    B: 'x\ny#',
    C: 'a\\n',
    D: 'C:\\',
    E: 'a\nb',
    F: '',
    G: 'é',
  });
});

test.each(['hunter2', 'B="hunter2\nC="x"', 'B="hunter2\nC="#fff"', 'B="a" hunter2', 'B C=hunter2', 'B=hunter2\0'])(
  'refuses %j by its line, without showing it',
  (bad) => expect(() => parseEnv(`A="1\n2"\n${bad}`)).toThrow(/^Line 3 (?!.*hunter2)/),
);

test('a Unicode line separator is text in quotes, and is refused outside them', () => {
  expect(values(setVariable('', 'A', 'a\u2028"b"'))).toEqual({ A: 'a\u2028"b"' });
  for (const text of ['A=a\u2028"b"', '# a\u2029B=1', 'A="\\"\nB=`"\u2028`'])
    expect(() => parseEnv(text)).toThrow(/^Line \d has a Unicode line separator/);
});

test('set changes only the value, or refuses', () => {
  expect(setVariable('export A="x\r\ny" # c\r\nB= # d\r\nA=2', 'A', 'a b')).toBe(
    "export A='a b' # c\r\nB= # d\r\nA='a b'",
  );
  expect(setVariable('A=1\r\n# c', 'B', '2')).toBe('A=1\r\n# c\r\nB=2\r\n');
  expect(() => setVariable('', 'A', '#\'"` x')).toThrow(/base64/);
});

test("imports one of Figaro's sections over the shared values", async () => {
  const yml =
    'A: 1\nB: yes\nC: "010"\ntest: &t\n  A: 2\n  D: |\n    x\n    y\nproduction:\n  <<: *t\n  B: ~\nstaging:\n';
  expect(values(await fromFigaro(yml, 'production'))).toEqual({ A: '2', C: '010', D: 'x\ny\n' });
  expect(values(await fromFigaro(yml, 'staging'))).toEqual({ A: '1', B: 'true', C: '010' });
  for (const name of [undefined, 'prod']) await expect(fromFigaro(yml, name)).rejects.toThrow('"test", "production"');
});

test('an alias means the latest anchor of its name', async () => {
  expect(values(await fromFigaro('a: &x\n  A: &x b\nB: *x\n', 'test'))).toEqual({ B: 'b' });
});

test('a directive with no document is refused', () => expect(fromFigaro('%-', undefined)).rejects.toThrow(/^Line 1/));

test.each([
  'B: <%= hunter2 %>',
  'B: [hunter2]',
  'B: *hunter2',
  'B: !hunter2 x',
  'B: 010',
  'A: hunter2',
  'B C: hunter2',
  'B: !!binary hunter2',
  'B: &a {<<: *a}',
  '<<: hunter2',
  '<<: {A: hunter2}',
  '--- hunter2',
])('refuses the YAML %j by its line, without showing it', (bad) =>
  expect(fromFigaro(`A: 1\n${bad}\n`, undefined)).rejects.toThrow(/^Line 2 (?!.*hunter2)/),
);

test('quotes inside the outer ones of a line are text, unless a # would cut the value short', () => {
  expect(values(`A="{"n":2}" # c\nB='it's'`)).toEqual({ A: '{"n":2}', B: "it's" });
  expect(() => parseEnv('A="{"c":"#fff"}"')).toThrow(/^Line 1/);
});

/** Writes `%` as `$`, which the linter would take for a template. */
const dollars = (text) => text.replaceAll('%', '$');

test('finds references and cut values by line', () => {
  const text = dollars(`A="x\r\ny"\r\nB=%A\nC='%A'\nD=%5\nE=a#b\nF=a #b\nG=#b\nH="a"#b\nI="%(date)"`);
  expect(surprisesIn(text).map(({ line, name, kind }) => `${line} ${name} ${kind}`)).toEqual([
    '3 B reference',
    '6 E comment',
    '8 G comment',
    '10 I reference',
  ]);
});

test('expands earlier variables once, and keeps the rest of the text', () => {
  const text = dollars(`A="a b"\nE=\nP='%A'\nB=%{A}/%A # c\nC="%{E:-x}%{E-y}%{N-z}\\%A %P"\nA=%A!`);
  expect(expandReferences(text)).toBe(dollars(`A="a b"\nE=\nP='%A'\nB='a b/a b' # c\nC='xz%A %A'\nA='a b!'`));
  for (const bad of ['B=%hunter2', 'B=%{C}\nC=1', 'B=%(hunter2)', 'B=%{A:?hunter2}'])
    expect(() => expandReferences(dollars(`A=1\n${bad}`))).toThrow(/^Line 2 (?!.*hunter2)/);
  expect(() => expandReferences(dollars(`A=0123456789${'\nA=%A%A%A%A'.repeat(40)}`))).toThrow(/over 1 MiB/);
});

test('a merge keeps the comments of both sides, and our line ends', () => {
  const texts = {
    base: '# a\nA=1\nB=1',
    ours: '# a\r\n# ours\r\nA=2\r\nB=1\r\n',
    theirs: 'N=0\n# a\n# theirs\nA=1\nB=1 # why',
  };
  expect(mergeEnv(texts, new Map())).toEqual({ text: 'N=0\r\n# a\r\n# ours\r\n# theirs\r\nA=2\r\nB=1 # why\r\n' });
});
