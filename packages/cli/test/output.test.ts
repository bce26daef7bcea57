import { lstatSync, statSync, writeFileSync } from 'node:fs';
import { flip, KiB, MiB, sampleBytes } from '@acs/testkit';
import { describe, expect, test, vi } from 'vitest';
import { cipher, expectFailure, expectSuccess, KEY, workspace } from './run.js';

const plain = Buffer.from(sampleBytes(2 * MiB + 5));
const sealed = await cipher.encrypt(plain);
const damaged = flip(sealed, 600 * KiB);

async function stagedFile(at) {
  const staged = () => at.names().find((name) => name.endsWith('.tmp'));
  await vi.waitFor(() => expect(statSync(at.path(staged())).size).toBeGreaterThan(0), 30_000);
  return at.path(staged());
}

test('a file goes there and back, and the decrypted one is private', async () => {
  const at = workspace({ plain });
  expectSuccess(await at.sh('umask 022; acs encrypt plain -o sealed; acs decrypt sealed -o back'));
  expect(plain.equals(await cipher.decrypt(at.read('sealed')))).toBe(true);
  expect(plain.equals(at.read('back'))).toBe(true);
  expect(statSync(at.path('back')).mode & 0o777).toBe(0o600);
  expect(at.names()).toEqual(['back', 'plain', 'sealed']);
});

test('pipes work on both sides, and /dev/stdout is one', async () => {
  const at = workspace({ plain });
  expectSuccess(await at.sh('cat plain | acs encrypt - -o - | acs decrypt - -o /dev/stdout > back'));
  expect(plain.equals(at.read('back'))).toBe(true);
});

test('a FIFO is read and written, and stays a FIFO', async () => {
  const at = workspace({ sealed });
  const { bytes } = expectSuccess(await at.sh('mkfifo out; cat out & acs decrypt <(cat sealed) -o out --force; wait'));
  expect(plain.equals(bytes)).toBe(true);
  expect(lstatSync(at.path('out')).isFIFO()).toBe(true);
});

test('a device needs no --force', async () => {
  expectSuccess(await workspace({ sealed }).sh('acs decrypt sealed -o /dev/null'));
});

test('a damaged file leaves the earlier output as it was', async () => {
  const at = workspace({ damaged, out: 'earlier' });
  expectFailure(await at.sh('acs decrypt damaged -o out --force'), 1, /damaged/);
  expect(at.read('out').toString()).toBe('earlier');
  expect(at.names()).toEqual(['damaged', 'out']);
});

test('a pipe gets the verified segments and then a failure, though the input stays open', async () => {
  const { child, ended } = workspace().start('decrypt', '-', '-o', '-');
  child.stdin.write(damaged.subarray(0, 800 * KiB));
  const { bytes } = expectFailure(await ended, 1, /damaged/);
  expect(bytes.equals(plain.subarray(0, 512 * KiB))).toBe(true);
});

test('a closed pipe ends the command quietly', async () => {
  const result = await workspace().sh('acs encrypt /dev/zero -o - | head -c 3');
  expect(result).toMatchObject({ status: 1, stdout: 'ACS', stderr: '' });
});

describe('overwriting', () => {
  test('takes --force, which follows a link and makes the file private', async () => {
    const at = workspace({ sealed, out: 'earlier' });
    expectFailure(await at.sh('acs decrypt sealed -o out'), 1, /already exists. Add --force/);
    expect(at.read('out').toString()).toBe('earlier');
    expectSuccess(await at.sh('ln -s out link; acs decrypt sealed -o link --force'));
    expect(plain.equals(at.read('out'))).toBe(true);
    expect(statSync(at.path('out')).mode & 0o777).toBe(0o600);
  });

  test('spares a file that appears meanwhile', async () => {
    const at = workspace();
    const { child, ended } = at.start('decrypt', '-', '-o', 'out');
    child.stdin.write(sealed.subarray(0, MiB));
    await stagedFile(at);
    writeFileSync(at.path('out'), 'newcomer');
    child.stdin.end(sealed.subarray(MiB));
    expectFailure(await ended, 1, /already exists/);
    expect(at.read('out').toString()).toBe('newcomer');
    expect(at.names()).toEqual(['out']);
  });

  test.each([
    'ln -s in other; acs encrypt in -o other -f',
    'ln in other; acs encrypt in -o other -f',
    'acs encrypt - -o ./in -f < in',
    'acs encrypt in -o - >> in',
    'acs encrypt /dev/null -o in -f --key file:in',
    'acs put in . -f',
  ])('never reaches the input: %s', async (script) => {
    const at = workspace({ in: KEY });
    expectFailure(await at.sh(script), 1, /is the input/);
    expect(at.read('in').toString()).toBe(KEY);
  });
});

test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('%s leaves nothing behind', async (signal) => {
  const at = workspace();
  const { child, ended } = at.start('decrypt', '-', '-o', 'out');
  child.stdin.write(sealed.subarray(0, MiB));
  expect(statSync(await stagedFile(at)).mode & 0o777).toBe(0o600);
  child.kill(signal);
  expect(await ended).toMatchObject({ signal, stderr: '' });
  expect(at.names()).toEqual([]);
});
