import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot } from '@acs/testkit/node';
import { expect, onTestFinished, test } from 'vitest';

test("the watch mode runs one package's tests when its source changes", async () => {
  const watcher = spawn(process.execPath, ['scripts/watch.js', '--reporter=verbose'], {
    cwd: repositoryRoot,
    env: { ...process.env, NO_COLOR: '1' },
  });
  onTestFinished(() => watcher.kill());
  let output = '';
  watcher.stdout.on('data', (text) => {
    output += text;
  });
  async function waited(times) {
    while (output.split('Waiting for a change.').length <= times) await once(watcher.stdout, 'data');
  }
  await waited(1);
  // Only its time changes, so the build writes nothing that another test is using.
  utimesSync(join(repositoryRoot, 'packages/format/src/header/v1.ts'), new Date(), new Date());
  await waited(2);
  expect(output).toMatch(/Tests +\d+ passed/);
  expect([...new Set(output.match(/packages\/[\w-]+/g))]).toEqual(['packages/format']);
});
