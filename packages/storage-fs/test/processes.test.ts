import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { readAll } from '@acs/testkit';
import { expect, onTestFinished, test } from 'vitest';
import { disk, soon, state } from './support.js';

/** Runs `code` in a new process, with `driver` and `write` at hand. */
function run(root, code, setUp = ':') {
  const program = `
    import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    import { fsDriver } from '@acs/storage-fs';
    const driver = fsDriver({ root: process.argv[1] });
    const write = (key, text, options) => driver.write(key, [Buffer.from(text)], { metadata: { text }, ...options });
    function beforeRename(hook) {
      const { rename } = fs.promises;
      fs.promises.rename = async (...paths) => (hook(...paths), rename(...paths));
      syncBuiltinESMExports();
    }
    ${code}`;
  const node = [process.execPath, '--input-type=module', '-e', program, root];
  const child = spawn('sh', ['-c', `${setUp}; exec "$@"`, 'sh', ...node], {
    cwd: fileURLToPath(new URL('..', import.meta.url)),
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  onTestFinished(() => child.kill('SIGKILL'));
  let output = '';
  child.stdout.on('data', (data) => {
    output += data;
  });
  return { child, done: once(child, 'close').then(([status, signal]) => ({ ended: signal ?? status, output })) };
}

const killAtRename = (step) =>
  `let n = 0; beforeRename(() => ++n === ${step} && process.kill(process.pid, 'SIGKILL'));`;

test('racing processes lose no conditional write, and a reader always gets matching attributes', async () => {
  const { root, write, text, driver } = disk();
  await write('count', '0', { metadata: { text: '0' } });
  const counting = `
    for (let done = 0; done < 15; ) {
      const { version, metadata } = await driver.stat('count', {});
      await write('count', String(Number(metadata.text) + 1), { ifVersion: version }).then(
        () => done++,
        (error) => { if (!error.retryable) throw error; },
      );
    }`;
  let running = true;
  const results = Promise.all([1, 2, 3].map(() => run(root, counting).done)).finally(() => {
    running = false;
  });
  while (running) {
    const { object, body } = await driver.read('count', {});
    expect(Buffer.from(await readAll(body)).toString()).toBe(object.metadata.text);
  }
  expect((await results).map(({ ended }) => ended)).toEqual([0, 0, 0]);
  expect(await text('count')).toBe('45');
});

test('pruning folders never fails a neighbour', async () => {
  const { root, keys } = disk();
  const churn = (key) =>
    `for (let n = 0; n < 30; n++) { await write('${key}', 'x'); await driver.delete('${key}', {}); }`;
  const results = await Promise.all(['a/b/1', 'a/b/2', 'a/3'].map((key) => run(root, churn(key)).done));
  expect(results.map(({ ended }) => ended)).toEqual([0, 0, 0]);
  expect(await keys()).toEqual([]);
});

test.each([
  ["write('a', 'new')", ['old', 'old', 'old']],
  ["write('a', 'new', { metadata: {} })", ['old', 'old', 'old', 'new']],
  ["driver.delete('a', {})", ['old', 'old', undefined]],
])('a kill before each rename of %s leaves one whole object or none', async (call, outcomes) => {
  for (const [index, outcome] of outcomes.entries()) {
    const { root, write, text, keys, driver } = disk();
    await write('a', 'old', { metadata: { text: 'old' } });
    expect((await run(root, `${killAtRename(index + 1)} await ${call};`).done).ended).toBe('SIGKILL');
    expect(await keys()).toEqual(outcome ? ['a'] : []);
    if (outcome) {
      expect(await text('a')).toBe(outcome);
      expect((await driver.stat('a', {})).metadata).toEqual(outcome === 'old' ? { text: 'old' } : {});
    }
    expect(await driver.sweep({ before: new Date(0) })).toBe(0);
    expect(await driver.sweep({ before: soon() })).toBe(outcome ? 1 : 2);
    expect(state(root)).toHaveLength(outcome ? 1 : 0);
  }
});

test('a holder that stalls loses its lock, and then neither revives nor deletes an object', async () => {
  const { root, write, text, keys, driver } = disk();
  const { version } = await write('deleted', 'old');
  await write('rewritten', 'old');
  const stalled = [`write('deleted', 'late', { ifVersion: '${version}' })`, "driver.delete('rewritten', {})"].map(
    (call) =>
      run(
        root,
        `let resumed;
      beforeRename((...paths) => {
        if (resumed || paths.every((path) => path.includes('.acs'))) return;
        fs.writeSync(1, 'stalled ');
        resumed = fs.readFileSync(0);
      });
      await ${call}.catch((error) => console.log(error.code, error.retryable));`,
      ),
  );
  await Promise.all(stalled.map(({ child }) => once(child.stdout, 'data')));
  await Promise.all([driver.delete('deleted', {}), write('rewritten', 'new')]);
  for (const { child, done } of stalled) {
    child.stdin.end();
    expect((await done).output).toBe('stalled storage_failed true\n');
  }
  expect(await keys()).toEqual(['rewritten']);
  expect(await text('rewritten')).toBe('new');
});

test('a write that runs out of room keeps the earlier object', async () => {
  const { root, write, text } = disk();
  await write('a', 'old');
  const code = "await write('a', 'x'.repeat(300_000), { metadata: {} }).catch((error) => console.log(error.code));";
  expect((await run(root, code, 'ulimit -f 100').done).output).toBe('storage_failed\n');
  expect(await text('a')).toBe('old');
  expect(state(root)).toEqual([]);
});
