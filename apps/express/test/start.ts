import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { sleep, until } from '@acs/testkit';
import { loopbackOnly, repositoryRoot } from '@acs/testkit/node';
import { expect, onTestFinished } from 'vitest';

export const newKey = () => randomBytes(32).toString('base64');

/** Runs the built app until the test ends. */
export async function start(cwd, env = {}) {
  const child = spawn(process.execPath, [`${repositoryRoot}/apps/express/dist/main.js`], {
    cwd,
    env: { ...loopbackOnly, PORT: '0', ...env },
  });
  let output = '';
  let ended = false;
  const closed = once(child, 'close').then(() => {
    ended = true;
  });
  const stop = () => {
    child.kill();
    return closed;
  };
  onTestFinished(stop);
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (text) => {
      output += text;
    });
  }
  await until(() => ended || /token=\S+\n/.test(output));
  const [origin, token] = [/http:\/\/127[\d.:]+/.exec(output)?.[0], /#token=(\S+)/.exec(output)?.[1]];
  const call = (method, path, init) =>
    fetch(origin + path, { method, ...init, headers: { authorization: `Bearer ${token}`, ...init?.headers } });
  const json = async (...request) => (await call(...request)).json();
  return { origin, token, call, json, stop, output, log: () => output, pid: child.pid, status: child.exitCode };
}

export async function rotateKeys({ json }) {
  let progress = await json('POST', '/rotation');
  while (progress.state === 'running') progress = await sleep(20).then(() => json('GET', '/rotation'));
  return progress;
}

/** Begins a tus upload, and gives a function that sends a chunk of it to any instance of the app. */
export async function beginUpload(app, name, size) {
  const tus = { 'tus-resumable': '1.0.0' };
  const created = await app.call('POST', '/uploads', {
    headers: { ...tus, 'upload-length': size, 'upload-metadata': `filename ${btoa(name)}` },
  });
  expect(created.status).toBe(201);
  return async ({ call }, offset, body) => {
    const headers = { ...tus, 'upload-offset': offset, 'content-type': 'application/offset+octet-stream' };
    expect((await call('PATCH', created.headers.get('location'), { headers, body })).status).toBe(204);
  };
}
