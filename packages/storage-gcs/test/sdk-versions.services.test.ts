// `npm test` has version 7 of the SDK. Versions 8 and 9 need Node 22, so the same tests run here on Node 24.

import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { repositoryRoot } from '@acs/testkit/node';
import { expect, test } from 'vitest';

const node24 = join(repositoryRoot, 'packages/testkit/runtimes/node_modules/.bin/node');

test.each(['8', '9'])("the driver's tests pass with version %s of the SDK", (major) => {
  const NODE_OPTIONS = `--import=${new URL('use-sdk.js', import.meta.url)}`;
  const { status, stdout, stderr } = spawnSync(node24, ['node_modules/vitest/vitest.mjs', 'run', 'storage-gcs/test'], {
    cwd: repositoryRoot,
    env: { PATH: process.env.PATH, NO_COLOR: '1', NODE_OPTIONS, ACS_GCS_SDK: major },
    encoding: 'utf8',
    timeout: 240_000,
  });
  expect(status, stdout + stderr).toBe(0);
  expect(stdout).toMatch(/Tests +\d+ passed \(/);
});
