import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { flip, MiB, sampleBytes, sha256, until } from '@acs/testkit';
import { repositoryRoot, temporaryFolder } from '@acs/testkit/node';
import { expect, onTestFinished, test } from 'vitest';

async function start(cwd, env = {}) {
  const child = spawn(process.execPath, [`${repositoryRoot}/apps/express/dist/main.js`], {
    cwd,
    env: { PORT: '0', ...env },
  });
  const closed = once(child, 'close');
  onTestFinished(() => child.kill());
  let output = '';
  let ended = false;
  closed.then(() => {
    ended = true;
  });
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (text) => {
      output += text;
    });
  }
  await until(() => ended || /token=\S+\n/.test(output));
  const [, origin, token] = /(http:\S+)\/#token=(\S+)/.exec(output) ?? [];
  const call = (method, path, init) =>
    fetch(origin + path, { method, ...init, headers: { authorization: `Bearer ${token}`, ...init?.headers } });
  return { origin, token, call, output, status: child.exitCode };
}

test('a file goes in, only ciphertext is stored, and the same bytes come back after a restart', async () => {
  const cwd = temporaryFolder();
  const first = await start(cwd);
  expect(first.output).toContain(`was made and saved in ${cwd}/.acs-key`);
  expect(statSync(`${cwd}/.acs-key`).mode & 0o777).toBe(0o600);
  const body = 'a secret '.repeat(100_000);
  const path = `/files/docs/${encodeURIComponent('résumé <b>.html')}`;
  expect((await first.call('PUT', path, { body, headers: { 'content-type': 'text/html' } })).status).toBe(201);
  expect(readFileSync(`${cwd}/.acs-data/docs/résumé <b>.html`).includes('secret')).toBe(false);

  const { call } = await start(cwd);
  const response = await call('GET', path);
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'content-type': 'text/html',
    'x-content-type-options': 'nosniff',
  });
  expect(response.headers.get('content-disposition')).toMatch(/^attachment/);
  expect((await response.text()) === body).toBe(true);
  expect(await (await call('GET', '/files')).json()).toMatchObject([{ key: 'docs/résumé <b>.html' }]);
  expect((await call('DELETE', path)).status).toBe(204);
  expect((await call('GET', path)).status).toBe(404);
});

test('the API needs the token, and refuses bad keys', async () => {
  const { origin, token, call } = await start(temporaryFolder(), { ACS_TOKEN: 'chosen' });
  expect(token).toBe('chosen');
  for (const [method, path] of [
    ['GET', '/files'],
    ['GET', '/files/a'],
    ['PUT', '/files/a'],
    ['DELETE', '/files/a'],
  ]) {
    expect((await fetch(origin + path, { method })).status).toBe(401);
    expect((await call(method, path, { headers: { authorization: 'Bearer other' } })).status).toBe(401);
  }
  for (const path of ['/files/..%2Fescape', '/files/%00', '/files/%E0'])
    expect((await call('PUT', path, { body: 'x' })).status).toBe(400);
  expect(await (await fetch(origin)).text()).toContain('type="file"');
});

test('a damaged file breaks the download', async () => {
  const cwd = temporaryFolder();
  const { call } = await start(cwd, { ACS_DATA: 'elsewhere' });
  const body = sampleBytes(2 * MiB);
  await call('PUT', '/files/a', { body });
  expect(await sha256(new Uint8Array(await (await call('GET', '/files/a')).arrayBuffer()))).toBe(await sha256(body));
  writeFileSync(`${cwd}/elsewhere/a`, flip(readFileSync(`${cwd}/elsewhere/a`), MiB));
  await expect(call('GET', '/files/a').then((response) => response.arrayBuffer())).rejects.toThrow();
});

test.each([
  [{ NODE_ENV: 'production' }, /ACTIVE_CIPHER_MASTER_KEY is not set.*production/],
  [{ ACTIVE_CIPHER_MASTER_KEY: 'a passphrase' }, /ACTIVE_CIPHER_MASTER_KEY is not a key/],
  [{ ACS_DATA: '.' }, /apart from the files/],
  [{ PORT: 'http' }, /PORT must be/],
])('it refuses to start with %j, and makes no key', async (env, message) => {
  const cwd = temporaryFolder();
  const { status, output } = await start(cwd, env);
  expect([status, existsSync(`${cwd}/.acs-key`)]).toEqual([1, false]);
  expect(output).toMatch(message);
});
