// Each example as a user gets it: copied out of the checkout, installed from tarballs, built, and driven over a socket.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { flip, sampleBytes, until } from '@acs/testkit';
import { repositoryRoot } from '@acs/testkit/node';
import { startPostgres } from '@acs/testkit/postgres';
import { freePort, packAll, projectEnv, runnerIn } from '@acs/testkit/projects';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';

const pg = createRequire(join(repositoryRoot, 'packages/fields/'))('pg');
const scratch = mkdtempSync(join(tmpdir(), 'acs-examples-'));
const video = Buffer.from(sampleBytes(12_000_000));
const MAX_SIZE = 50_000_000;
const LEFT_BY_A_RUN = ['node_modules', 'dist', '.next', 'generated', 'acs.keyset', 'package-lock.json'];

beforeAll(() => packAll(join(scratch, 'vendor')));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

async function install(name) {
  const cwd = join(scratch, name);
  const source = join(repositoryRoot, 'apps/examples', name);
  const filter = (path) => !LEFT_BY_A_RUN.includes(basename(path)) && path !== join(source, 'files');
  cpSync(source, cwd, { recursive: true, filter });
  const withoutKeys = runnerIn(cwd);
  await withoutKeys('npm', 'install', '--ignore-scripts');
  const env = { ACTIVE_CIPHER_MASTER_KEY: (await withoutKeys('node_modules/.bin/acs', 'keygen')).trim() };
  return { cwd, env, withoutKeys };
}

async function withDatabase(project) {
  const server = await startPostgres();
  onTestFinished(server.close);
  const env = { ...project.env, DATABASE_URL: server.url };
  await runnerIn(project.cwd, env)('node_modules/.bin/acs', 'keyset', 'create', 'acs.keyset');
  async function query(sql) {
    const client = new pg.Client(server.url);
    await client.connect();
    return (await client.query(sql).finally(() => client.end())).rows;
  }
  return { ...project, env, query };
}

/** Runs `npm start` in a process group of its own, so that the server ends with it. */
async function start({ cwd, env }) {
  const port = await freePort();
  const child = spawn('npm', ['start'], { cwd, env: { ...projectEnv, ...env, PORT: String(port) }, detached: true });
  const closed = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  onTestFinished(async () => {
    if (child.exitCode === null) process.kill(-child.pid, 'SIGKILL');
    await closed;
  });
  await until(() => /Listening on|Ready in/.test(output) || child.exitCode !== null);
  expect(child.exitCode, output).toBe(null);
  return { url: `http://127.0.0.1:${port}`, output: () => output };
}

const put = (url, body, type = 'video/mp4') => fetch(url, { method: 'PUT', body, headers: { 'content-type': type } });

async function expectServed({ cwd, sentLength = '12000000' }, url, key) {
  const part = await fetch(`${url}/files/${key}`, { headers: { range: 'bytes=11000000-11000099' } });
  expect([part.status, part.headers.get('content-range'), part.headers.get('content-type')]).toEqual([
    206,
    'bytes 11000000-11000099/12000000',
    'video/mp4',
  ]);
  expect(Buffer.from(await part.arrayBuffer())).toEqual(video.subarray(11_000_000, 11_000_100));
  expect(video.equals(Buffer.from(await (await fetch(`${url}/files/${key}`)).arrayBuffer()))).toBe(true);
  const head = await fetch(`${url}/files/${key}`, { method: 'HEAD' });
  expect([head.status, head.headers.get('content-length')]).toEqual([200, sentLength]);
  expect((await fetch(`${url}/files/missing`)).status).toBe(404);

  const stored = readFileSync(join(cwd, 'files', key));
  expect(stored.includes(video.subarray(0, 64))).toBe(false);
  writeFileSync(join(cwd, 'files', key), flip(stored, 6_000_000));
  await expect((await fetch(`${url}/files/${key}`)).arrayBuffer()).rejects.toThrow('terminated');
}

async function expectFiles(project, { url, output }) {
  const stored = await put(`${url}/files/a.mp4`, video);
  expect([stored.status, await stored.json()]).toEqual([201, { key: 'a.mp4', size: video.length }]);
  expect((await put(`${url}/files/a.json`, '{"a":1}', 'application/json')).status).toBe(201);
  expect(await (await fetch(`${url}/files/a.json`)).text()).toBe('{"a":1}');
  expect(await (await put(`${url}/files/empty`, '')).json()).toEqual({ key: 'empty', size: 0 });

  const tooLarge = request(`${url}/files/a.mp4`, { method: 'PUT', headers: { 'content-length': MAX_SIZE + 1 } });
  tooLarge.on('error', () => undefined).write('x');
  expect((await once(tooLarge, 'response'))[0].statusCode).toBe(413);
  tooLarge.destroy();

  // A client that leaves in the middle of a body of no declared length.
  const before = output().length;
  const cut = request(`${url}/files/a.mp4`, { method: 'PUT' }).on('error', () => undefined);
  await new Promise((resolve) => cut.write(Buffer.alloc(30_000_000), resolve));
  cut.destroy();
  await until(() => /AcsError/.test(output().slice(before)));
  await expectServed(project, url, 'a.mp4');
}

async function expectColumns({ query }, { url }) {
  const headers = { 'content-type': 'application/json' };
  for (const email of ['ada@example.com', 'bob@example.com']) {
    const body = JSON.stringify({ email, note: `About ${email}` });
    expect((await fetch(`${url}/users`, { method: 'POST', headers, body })).status).toBe(201);
  }
  const found = await (await fetch(`${url}/users?email=ADA@example.com`)).json();
  expect(found).toMatchObject([{ email: 'ada@example.com', note: 'About ada@example.com' }]);
  expect(await (await fetch(`${url}/users?email=eve@example.com`)).json()).toEqual([]);
  const row = { email: expect.stringMatching(/^acs1\.d/), note: expect.stringMatching(/^acs1\.r/) };
  expect(await query('select email, note from users')).toEqual([row, row]);
}

test('Next.js with Prisma', async () => {
  const project = await withDatabase(await install('next-prisma'));
  // Prisma's own migration engine is a download, so the migration is applied as SQL.
  await project.query(readFileSync(join(project.cwd, 'prisma/migrations/0_init/migration.sql'), 'utf8'));
  await project.withoutKeys('npm', 'run', 'build');
  const server = await start(project);
  // Next.js removes Content-Length from every response of a route handler.
  await expectFiles({ ...project, sentLength: null }, server);
  await expectColumns(project, server);

  // Behind middleware, Next.js cuts a body at 10 MiB and rewrites its Content-Length, so only the middleware can tell.
  const users = `${server.url}/users`;
  expect((await fetch(users, { method: 'POST', body: video })).status).toBe(413);
  expect((await fetch(users, { method: 'POST', body: new Blob(['{}']).stream(), duplex: 'half' })).status).toBe(413);
}, 600_000);

test('NestJS with TypeORM and Jest', async () => {
  const project = await withDatabase(await install('nest-typeorm'));
  await project.withoutKeys('npm', 'run', 'build');
  const report = await runnerIn(project.cwd, project.env)('npm', '-s', 'test', '--', '--json', '--no-cache');
  expect(JSON.parse(report)).toMatchObject({ success: true, numPassedTests: 2 });
  const server = await start(project);
  await expectFiles(project, server);
  await expectColumns(project, server);
});

test('Hono with Drizzle', async () => {
  const project = await withDatabase(await install('hono-drizzle'));
  await runnerIn(project.cwd, { DATABASE_URL: project.env.DATABASE_URL })('npm', 'run', 'migrate');
  await project.withoutKeys('npm', 'run', 'build');
  const server = await start(project);
  await expectFiles(project, server);
  await expectColumns(project, server);
});

test('Fastify', async () => {
  const project = await install('fastify');
  await project.withoutKeys('npm', 'run', 'build');
  const { url } = await start(project);
  function post(bytes) {
    const body = new FormData();
    body.set('file', new Blob([bytes], { type: 'video/mp4' }), 'a.mp4');
    return fetch(`${url}/files`, { method: 'POST', body });
  }
  const { key, size } = await (await post(video)).json();
  expect(size).toBe(video.length);
  await expectServed(project, url, key);
  expect((await post(Buffer.alloc(MAX_SIZE + 1))).status).toBe(413);
  expect(readdirSync(join(project.cwd, 'files')).filter((name) => !name.startsWith('.'))).toEqual([key]);
});
