import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot } from '@acs/testkit/node';
import { expect, test } from 'vitest';

const page = readFileSync(join(repositoryRoot, 'docs/architecture.md'), 'utf8');
const sourceOf = (name) => join(repositoryRoot, 'packages', name, 'src');

test('the table of folders lists just those that its packages have', () => {
  const listed = new Map();
  let folders = [];
  for (const [, name, folder] of page.matchAll(/^\| (?:`([\w-]+)` )?\| `(\w+)\/` \|/gm)) {
    if (name) {
      folders = [];
      listed.set(name, folders);
    }
    folders.push(folder);
  }
  expect(listed.size).toBeGreaterThan(5);
  for (const [name, named] of listed) {
    const present = readdirSync(sourceOf(name), { withFileTypes: true }).filter((entry) => entry.isDirectory());
    expect([name, named.sort()]).toEqual([name, present.map((entry) => entry.name).sort()]);
  }
});

test('every source file that the page names exists', () => {
  const paths = [...page.matchAll(/`(?!tests\/)([\w-]+)\/([\w/-]+\.ts)`/g)].map(([, name, file]) =>
    join(sourceOf(name), file),
  );
  expect([paths.length > 10, paths.filter((path) => !existsSync(path))]).toEqual([true, []]);
});
