import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { repositoryRoot, temporaryFolder } from '@acs/testkit/node';
import { expect, test } from 'vitest';

test("the README's example runs as it is written, and stores only ciphertext", () => {
  const cwd = temporaryFolder();
  const [, example] = /```ts\n(.*?)```/s.exec(readFileSync(`${repositoryRoot}/README.md`, 'utf8'));
  symlinkSync(`${repositoryRoot}/node_modules`, `${cwd}/node_modules`);
  writeFileSync(`${cwd}/example.mjs`, example);
  const env = { ACTIVE_CIPHER_MASTER_KEY: randomBytes(32).toString('base64') };
  expect(execFileSync(process.execPath, ['example.mjs'], { cwd, env, encoding: 'utf8' })).toBe('Hello, world\n');
  expect(readFileSync(`${cwd}/files/hello.txt`).includes('Hello')).toBe(false);
});
