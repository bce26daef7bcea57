// Removes each security check of checks.tsv in turn, and demands that a test fails. Arguments choose rows by their
// check or source. All of it happens in a temporary copy, so no interruption can leave the repository weakened.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'acs-mutations-')));
const copy = join(scratch, 'repository');
// Deep, so that what climbs out of a test's folder past a weakened path check still lands in the scratch folder.
const TMPDIR = join(scratch, 'a/b/c/d/e/f');
const stop = new AbortController();
for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, () => stop.abort());

function readTable(words) {
  const lines = readFileSync(new URL('checks.tsv', import.meta.url), 'utf8').split('\n');
  return lines
    .slice(1)
    .filter(Boolean)
    .map((line) => {
      const [check, source, text, replacement, tests, title = '.'] = line.split('\t');
      if (!tests) throw new Error(`The row "${check}" lacks a column.`);
      return { check, source, text, replacement, tests, title };
    })
    .filter(({ check, source }) => words.length === 0 || words.some((word) => `${check} ${source}`.includes(word)));
}

/** The links between our packages are relative, so they lead to the copy's. Only the installed ones are shared. */
function copyRepository() {
  const filter = (path) => !/^\.(git|pnpm|vite.*|acs-.*|env)$/.test(basename(path));
  cpSync(root, copy, { recursive: true, verbatimSymlinks: true, filter });
  symlinkSync(join(root, 'node_modules/.pnpm'), join(copy, 'node_modules/.pnpm'));
  mkdirSync(TMPDIR, { recursive: true });
  // Under root, PostgreSQL runs as another user, who must reach its folder.
  chmodSync(scratch, 0o711);
}

async function node(script, ...args) {
  stop.signal.throwIfAborted();
  // A group of its own, since a test that is cut short may leave its servers running.
  const child = spawn(process.execPath, [script, ...args], {
    cwd: copy,
    env: { ...process.env, TMPDIR },
    stdio: 'ignore',
    detached: true,
  });
  const signal = AbortSignal.any([stop.signal, AbortSignal.timeout(300_000)]);
  try {
    return (await once(child, 'exit', { signal }))[0];
  } finally {
    try {
      process.kill(-child.pid, 'SIGKILL');
    } catch {
      // The whole group has ended.
    }
  }
}

/** The name of the first test that fails, if one does. A file that does not load, or a timeout, proves nothing. */
async function firstFailure({ source, tests, title }) {
  const report = join(scratch, 'report.json');
  rmSync(report, { force: true });
  const files = tests.split(' ').map((name) => testFile(name, source));
  const chosen = [
    ...files,
    `--mode=${tests.endsWith('.services') ? 'services' : 'test'}`,
    `--testNamePattern=${title}`,
  ];
  const flags = ['--bail=1', '--maxWorkers=1', '--reporter=json', `--outputFile=${report}`];
  const status = await node('node_modules/vitest/vitest.mjs', 'run', ...chosen, ...flags);
  const { testResults, numPassedTests } = JSON.parse(readFileSync(report, 'utf8'));
  const failed = testResults.flatMap((file) => file.assertionResults).find((test) => test.status === 'failed');
  if (failed?.duration >= 60_000) throw new Error(`"${failed.fullName}" timed out.`);
  if (!failed && (status !== 0 || numPassedTests === 0)) throw new Error('The tests did not run.');
  return failed?.fullName;
}

function packageOf(source) {
  return source.slice(0, source.indexOf('/src/'));
}

/** A test is in the package of the source, unless its name starts with another, or with `tests/`. */
function testFile(name, source) {
  if (name.startsWith('tests/')) return `${name}.test.ts`;
  const folder = name.includes('/') ? `packages/${dirname(name)}` : packageOf(source);
  return `${folder}/test/${basename(name)}.test.ts`;
}

function weakened({ source, text, replacement }) {
  const parts = readFileSync(join(copy, source), 'utf8').split(text);
  if (parts.length !== 2) throw new Error(`${source} has the text ${parts.length - 1} times, and must have it once.`);
  return parts.join(replacement);
}

const passing = new Set();

async function tryWithout(row) {
  const mutant = weakened(row);
  const [path, folder] = [join(copy, row.source), join(copy, packageOf(row.source))];
  const selection = [folder, row.tests, row.title].join();
  const broken = passing.has(selection) ? undefined : await firstFailure(row);
  if (broken) throw new Error(`"${broken}" fails even with the check.`);
  passing.add(selection);

  const [original, dist, saved] = [readFileSync(path), join(folder, 'dist'), join(scratch, 'dist')];
  cpSync(dist, saved, { recursive: true });
  try {
    writeFileSync(path, mutant);
    if ((await node('scripts/build/run.js', '--no-types')) !== 0) throw new Error('It does not build.');
    return await firstFailure(row);
  } finally {
    writeFileSync(path, original);
    rmSync(dist, { recursive: true, force: true });
    cpSync(saved, dist, { recursive: true });
    rmSync(saved, { recursive: true });
  }
}

try {
  const rows = readTable(process.argv.slice(2));
  copyRepository();
  let caught = 0;
  for (const row of rows) {
    const [verdict, detail] = await tryWithout(row).then(
      (test) => (test ? ['caught', test] : ['SURVIVED', 'no test failed.']),
      (error) => ['ERROR', error.message],
    );
    if (stop.signal.aborted) break;
    if (verdict === 'caught') caught++;
    console.log(`${verdict.padEnd(9)}${row.check}: ${detail}`);
  }
  console.log(`${caught} of ${rows.length} removals were caught.`);
  process.exitCode = caught > 0 && caught === rows.length ? 0 : 1;
} finally {
  rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
}
