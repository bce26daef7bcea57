import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { loopbackOnly, repositoryRoot, temporaryFolder } from '@acs/testkit/node';
import { expect, test } from 'vitest';
import { cases } from './limits/cases.js';

/** In MiB: the heap's cap, and the most that the whole process may hold. */
const USUAL = { heap: 128, refusing: 320, accepting: 320 };

/** A file of unknown size is held up to its 256 MiB in a buffer that doubles. A value of 64 MiB is copied a few times. */
const LARGER = {
  'A version 1 frame or unframed file': { refusing: 900, accepting: 900 },
  'A Lockbox file': { refusing: 900, accepting: 900 },
  "A column's value": { accepting: 900 },
};

/** No test can write 2^32 frames. Only a Worker can stream to R2, so that limit is tested on workerd, with the driver. */
const NOT_HERE = ['Frames in a version 1 file', 'A conditional write on R2'];

async function run(heap, ...args) {
  const main = fileURLToPath(new URL('limits/main.js', import.meta.url));
  const options = { cwd: temporaryFolder(), env: loopbackOnly, timeout: 60_000 };
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [`--max-old-space-size=${heap}`, main, ...args],
    options,
  );
  return JSON.parse(stdout);
}

test('the table of limits and the cases name the same things', () => {
  const page = readFileSync(`${repositoryRoot}/docs/reference/limits.md`, 'utf8');
  const rows = Array.from(page.matchAll(/^\| (?!What \||--- |\*\*)(.+?) \|/gm), ([, what]) => what);
  expect(rows.filter((what) => !NOT_HERE.includes(what))).toEqual(Object.keys(cases));
});

test.each(Object.keys(cases))(
  '%s: refused past the limit, and accepted within it, under a capped heap',
  async (name) => {
    const allowed = { ...USUAL, ...LARGER[name] };
    const { refusing, accepting } = await run(allowed.heap, name);
    expect(refusing).toBeLessThan(allowed.refusing);
    expect(accepting).toBeLessThan(allowed.accepting);
  },
);

test('awkward input below the limits is read under a capped heap', async () => {
  expect((await run(USUAL.heap)).accepting).toBeLessThan(USUAL.accepting);
});
