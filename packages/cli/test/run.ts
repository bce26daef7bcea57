import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { loopbackOnly, temporaryFolder } from '@acs/testkit/node';
import { expect, onTestFinished } from 'vitest';

export const KEY = 'q2Zk0T7mWc1uYxN8bH5sLr3vJd9aPe4gKf6oXi0tUyE=';
export const cipher = createCipher({ keys: rawKey(KEY) });
export const OLD = 'Zm9yIHRlc3RzIG9ubHk6IGFuIGVhcmxpZXIga2V5ISE=';
export const oldCipher = createCipher({ keys: rawKey(OLD) });

const BIN = fileURLToPath(new URL('../bin/acs.js', import.meta.url));

/** A folder that holds `files`, and a shell in it where `acs` is the built command and KEY the default key. */
export function workspace(files = {}, variables = {}) {
  const folder = temporaryFolder();
  const path = (name) => join(folder, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  const own = { PATH: process.env.PATH, HOME: folder, ACTIVE_CIPHER_MASTER_KEY: KEY, NODE: process.execPath, BIN };
  const env = { ...own, ...loopbackOnly, ...variables };

  function watch(child) {
    onTestFinished(() => void child.kill('SIGKILL'));
    const [out, err] = [[], []];
    child.stdin.on('error', () => {});
    child.stdout.on('data', (chunk) => out.push(chunk));
    child.stderr.on('data', (chunk) => err.push(chunk));
    const ended = once(child, 'close').then(([status, signal]) => {
      const bytes = Buffer.concat(out);
      return { status, signal, bytes, stdout: bytes.toString(), stderr: Buffer.concat(err).toString() };
    });
    return { child, ended };
  }

  return {
    path,
    read: (name) => readFileSync(path(name)),
    names: () => readdirSync(folder).sort(),
    start: (...args) => watch(spawn(process.execPath, [BIN, ...args], { cwd: folder, env })),
    sh(script) {
      const args = ['--norc', '-euo', 'pipefail', '-c', `acs() { "$NODE" "$BIN" "$@"; }; ${script}`];
      const { child, ended } = watch(spawn('bash', args, { cwd: folder, env }));
      child.stdin.end();
      return ended;
    },
    /** Runs a command line on a real pseudo-terminal, which util-linux's `script` makes. `$ACS` is the command. */
    terminal(line) {
      const shell = { ...env, SHELL: '/bin/bash', TERM: 'xterm', ACS: `${process.execPath} ${BIN}` };
      const { child, ended } = watch(spawn('script', ['-qefc', line, '/dev/null'], { cwd: folder, env: shell }));
      let shown = '';
      child.stdout.on('data', (chunk) => {
        shown += chunk;
      });
      const waitFor = (pattern) => expect.poll(() => shown, { timeout: 20_000 }).toMatch(pattern);
      return { ended, waitFor, shown: () => shown, type: (keys) => child.stdin.write(keys) };
    },
  };
}

export function expectSuccess(result) {
  expect({ status: result.status, stderr: result.stderr }).toEqual({ status: 0, stderr: '' });
  return result;
}

/** Every failure is a line or two, which leaves no room for a stack. */
export function expectFailure(result, status, message) {
  expect(result.stderr).toMatch(message);
  expect(result.stderr).toMatch(/^acs: .+\n(.+\n)?$/);
  expect(result.status).toBe(status);
  return result;
}
