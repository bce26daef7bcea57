import { once } from 'node:events';
import { copyFileSync, existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { flip, MiB, sampleBytes, sha256, until } from '@acs/testkit';
import { temporaryFolder } from '@acs/testkit/node';
import { expect, test } from 'vitest';
import { beginUpload, newKey, rotateKeys, start } from './start.js';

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
    ['GET', '/stored/a'],
    ['POST', '/links/a'],
    ['POST', '/session'],
    ['POST', '/uploads'],
    ['PATCH', '/uploads/a'],
    ['GET', '/rotation'],
    ['POST', '/rotation'],
    ['GET', '/first-page'],
    ['GET', '/audit'],
    ['POST', '/audit'],
    ['GET', '/tenants'],
    ['PUT', '/tenants/a'],
    ['DELETE', '/tenants/a'],
    ['GET', '/tenant-files/a/b'],
  ]) {
    expect((await fetch(origin + path, { method })).status).toBe(401);
    expect((await call(method, path, { headers: { authorization: 'Bearer other' } })).status).toBe(401);
  }
  for (const path of ['/files/..%2Fescape', '/files/%00', '/files/%E0'])
    expect((await call('PUT', path, { body: 'x' })).status).toBe(400);
  const page = await fetch(origin);
  expect(await page.text()).toContain('type="file"');
  expect(Object.fromEntries(page.headers)).toMatchObject({
    'content-security-policy': "default-src 'self'; base-uri 'none'; frame-ancestors 'none'",
    'x-content-type-options': 'nosniff',
  });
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
  [{ ACS_ORIGIN: 'files.example.com' }, /ACS_ORIGIN must be/],
  [{ ACS_PREVIOUS_KEYS: 'old' }, /ACS_PREVIOUS_KEYS is not a key/],
])('it refuses to start with %j, and makes no key', async (env, message) => {
  const cwd = temporaryFolder();
  const { status, output } = await start(cwd, env);
  expect([status, existsSync(`${cwd}/.acs-key`)]).toEqual([1, false]);
  expect(output).toMatch(message);
});

test('other sites, other ports and foreign hosts are refused, even with the token', async () => {
  const { origin, token, call, json, output } = await start(temporaryFolder(), {
    ACS_ORIGIN: 'https://files.example/',
  });
  expect(output).toContain('Open https://files.example/#token=');
  async function status(headers, path = '/files') {
    const request = get(origin + path, { headers: { authorization: `Bearer ${token}`, ...headers } });
    const [response] = await once(request, 'response');
    return response.resume().statusCode;
  }
  for (const path of ['/', '/share', '/files']) expect(await status({ host: 'other.example' }, path)).toBe(403);
  for (const site of ['cross-site', 'same-site']) expect(await status({ 'sec-fetch-site': site })).toBe(403);
  for (const from of ['http://127.0.0.1:1', 'null']) expect(await status({ origin: from })).toBe(403);
  expect(await status({ origin, 'sec-fetch-site': 'same-origin' })).toBe(200);
  expect(await status({ host: 'files.example', origin: 'https://files.example' })).toBe(200);

  await call('PUT', '/files/a', { body: 'a' });
  const link = new URL((await json('POST', '/links/a')).url);
  expect(link.origin).toBe('https://files.example');
  expect(await status({ 'sec-fetch-site': 'cross-site' }, link.pathname + link.search)).toBe(200);
  expect((await call('POST', '/session')).headers.get('set-cookie')).toContain('Secure');
});

test('the cookie only reads files, on a path of its own, and a file is bound to its key', async () => {
  const cwd = temporaryFolder();
  const { origin, token, call, json } = await start(cwd);
  await call('PUT', '/files/a', { body: 'abcdef' });
  const session = await call('POST', '/session');
  const { viewPath } = await session.json();
  const [cookie, ...attributes] = session.headers.get('set-cookie').split('; ');
  expect(attributes).toEqual([`Path=${viewPath}`, 'HttpOnly', 'SameSite=Strict']);
  expect(cookie + viewPath).not.toContain(token);
  const send = (method, path, headers) => fetch(origin + path, { method, headers: { cookie, ...headers } });
  expect(await (await send('GET', `${viewPath}/a`, { range: 'bytes=2-3' })).text()).toBe('cd');
  expect((await send('GET', `${viewPath}/a`, { cookie: 'acs=other' })).status).toBe(401);
  expect((await send('GET', `${viewPath}/a`, { 'sec-fetch-site': 'same-site' })).status).toBe(403);
  expect((await send('DELETE', `${viewPath}/a`)).status).toBe(401);
  expect((await send('GET', '/files/a')).status).toBe(401);

  const firstBytes = readFileSync(`${cwd}/.acs-data/a`).toString('hex');
  expect(await json('GET', '/stored/a')).toMatchObject({ size: 6, firstBytes, encryption: { context: { key: 'a' } } });
  copyFileSync(`${cwd}/.acs-data/a`, `${cwd}/.acs-data/b`);
  expect((await call('GET', '/files/b')).status).toBe(404);
  writeFileSync(`${cwd}/.acs-data/c`, 'ACS\x01 damaged');
  expect(await json('GET', '/files')).toMatchObject([{ key: 'a' }, { key: 'b' }, { key: 'c' }]);
});

test('links and unfinished uploads outlast a new development key and a restart', async () => {
  const cwd = temporaryFolder();
  const first = await start(cwd);
  const keysOf = async (app) => (await app.json('GET', '/files')).map((file) => file.encryption.keys[0].keyId);
  const share = (expiresInSeconds) => first.json('POST', '/links/a', { body: JSON.stringify({ expiresInSeconds }) });
  await first.call('PUT', '/files/a', { body: 'shared' });
  const [lasting, brief] = [new URL((await share(600)).url), new URL((await share(1)).url)];
  expect((await share(-1)).error).toContain('expiresInSeconds');
  const send = await beginUpload(first, 'b', 6);
  await send(first, 0, 'abc');
  const [oldKey] = await keysOf(first);
  expect(await rotateKeys(first)).toEqual({ state: 'finished', total: 1, done: 1, rotated: 1, failed: 0 });
  expect(statSync(`${cwd}/.acs-key.2`).mode & 0o777).toBe(0o600);
  await first.stop();

  const second = await start(cwd);
  await send(second, 3, 'def');
  await second.call('PUT', '/files/c', { body: 'new' });
  expect(await (await second.call('GET', '/files/b')).text()).toBe('abcdef');
  const [a, b, c] = await keysOf(second);
  expect([a === oldKey, b, c]).toEqual([false, oldKey, a]);
  const open = (query) => fetch(`${second.origin}/share${query}`);
  expect(await (await open(lasting.search)).text()).toBe('shared');
  expect((await open(lasting.search.replace('key=a', 'key=b'))).status).toBe(403);
  await until(() => Date.now() > brief.searchParams.get('expires') * 1000);
  expect((await open(brief.search)).status).toBe(403);
});

test('configured keys rotate from the previous ones, and a file that none opens is counted', async () => {
  const [cwd, old, current] = [temporaryFolder(), newKey(), newKey()];
  await (await start(cwd, { ACTIVE_CIPHER_MASTER_KEY: old })).call('PUT', '/files/a', { body: 'kept' });
  const without = await start(cwd, { ACTIVE_CIPHER_MASTER_KEY: current, NODE_ENV: 'production' });
  expect(await rotateKeys(without)).toMatchObject({ rotated: 0, failed: 1 });
  const both = await start(cwd, { ACTIVE_CIPHER_MASTER_KEY: current, ACS_PREVIOUS_KEYS: `${newKey()}, ${old}` });
  expect(await rotateKeys(both)).toMatchObject({ rotated: 1, failed: 0 });
  expect(await (await without.call('GET', '/files/a')).text()).toBe('kept');
  expect(existsSync(`${cwd}/.acs-key`)).toBe(false);
});

async function audit({ json }) {
  await json('POST', '/audit');
  await until(async () => (await json('GET', '/audit')).state !== 'running');
  return json('GET', '/audit');
}

test('the development key stays as a previous key once another is set, except in production', async () => {
  const [cwd, ACTIVE_CIPHER_MASTER_KEY] = [temporaryFolder(), newKey()];
  const first = await start(cwd);
  await rotateKeys(first);
  await first.call('PUT', '/files/a', { body: 'early' });
  const production = await start(cwd, { ACTIVE_CIPHER_MASTER_KEY, NODE_ENV: 'production' });
  expect((await production.json('GET', '/files?limit=1')).entries).toMatchObject([
    { problem: expect.stringMatching(/master key/) },
  ]);
  expect((await audit(production)).keys).toMatchObject([{ role: 'missing', files: 1 }]);

  const app = await start(cwd, { ACTIVE_CIPHER_MASTER_KEY });
  expect(await (await app.call('GET', '/files/a')).text()).toBe('early');
  expect(await audit(app)).toMatchObject({ keys: [{ role: 'previous', files: 1 }], doubts: [] });
  await rotateKeys(app);
  expect((await audit(app)).keys).toMatchObject([{ role: 'current', files: 1 }]);
});

test('pages show each file and folder once, and say why a file cannot be opened', async () => {
  const cwd = temporaryFolder();
  const { call, json } = await start(cwd);
  for (const key of ['a', 'b.txt', 'b0', 'c/d/e', 'é'])
    await call('PUT', `/files/${encodeURIComponent(key)}`, { body: key });
  mkdirSync(`${cwd}/.acs-data/b`);
  for (let number = 0; number < 300; number++) writeFileSync(`${cwd}/.acs-data/b/${number}`, 'plain');
  copyFileSync(`${cwd}/.acs-data/a`, `${cwd}/.acs-data/moved`);
  const pageOf = (query) => json('GET', `/files?${new URLSearchParams(query)}`);
  for (const limit of [1, 3, 50]) {
    const names = [];
    for (let after = ''; after !== undefined; ) {
      const { entries, next } = await pageOf({ limit, after });
      names.push(...entries.map(({ key, folder }) => key ?? folder));
      after = next;
    }
    expect(names).toEqual(['a', 'b.txt', 'b/', 'b0', 'c/', 'moved', 'é']);
  }
  expect(await pageOf({ prefix: 'c/' })).toEqual({ entries: [{ folder: 'c/d/' }] });
  const problemOf = async (prefix) => (await pageOf({ prefix })).entries[0].problem;
  expect(await Promise.all(['a', 'moved', 'b/299'].map(problemOf))).toEqual([
    undefined,
    expect.stringMatching(/renamed/),
    expect.stringMatching(/not encrypted/),
  ]);
  for (const query of ['limit=0', 'limit=1001', 'prefix=a&prefix=b'])
    expect((await call('GET', `/files?${query}`)).status).toBe(400);
});

test("a tenant's key follows a rotation, and its erasure leaves ciphertext that nobody opens", async () => {
  const cwd = temporaryFolder();
  const app = await start(cwd);
  const status = async (...request) => (await app.call(...request)).status;
  expect([
    await status('PUT', '/tenant-files/acme/a', { body: 'x' }),
    await status('DELETE', '/tenants/acme'),
    await status('PUT', '/tenants/a%2Fb'),
  ]).toEqual([404, 404, 400]);
  for (const name of ['acme', 'globex']) {
    expect([
      await status('PUT', `/tenants/${name}`),
      await status('PUT', `/tenant-files/${name}/a`, { body: name }),
    ]).toEqual([201, 201]);
  }
  const stored = readFileSync(`${cwd}/.acs-tenants/files/acme/a`);
  expect(await rotateKeys(app)).toMatchObject({ rotated: 2, failed: 0 });
  expect((await audit(app)).keys).toMatchObject([{ role: 'current', tenants: 2 }]);
  expect(await app.json('DELETE', '/tenants/acme')).toEqual({ doubts: [] });
  expect([await status('GET', '/tenant-files/acme/a'), await status('PUT', '/tenants/acme')]).toEqual([410, 410]);
  expect([
    await (await app.call('GET', '/tenant-files/globex/a')).text(),
    readFileSync(`${cwd}/.acs-tenants/files/acme/a`),
  ]).toEqual(['globex', stored]);
  expect(await rotateKeys(app)).toMatchObject({ rotated: 1, failed: 0 });
});
