import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot } from '@acs/testkit/node';
import { expect, test } from 'vitest';

const read = (path) => readFileSync(join(repositoryRoot, path), 'utf8');

// `npm run test:mutations` is too slow for every change, but its table must not fall behind the source.
test('each security check that the mutation table names is in its file, once', () => {
  const [, ...rows] = read('scripts/mutations/checks.tsv').trim().split('\n');
  const lost = rows.map((row) => row.split('\t')).filter(([, source, text]) => read(source).split(text).length !== 2);
  expect([rows.length > 0, lost]).toEqual([true, []]);
});
