// Runs the cases of the limit that is named, or with no name every awkward shape, and prints the most memory that the
// process held, in MiB.

import assert from 'node:assert';
import { cases, cleanUps } from './cases.js';
import { outcomeOf, shapes } from './shapes.js';

const peak = () => Math.round(process.resourceUsage().maxRSS / 1024);
const [name] = process.argv.slice(2);

async function checkLimit() {
  const checks = await cases[name]();
  for (const [call, code, message = /\w/] of checks.flatMap(({ past = [] }) => past))
    await assert.rejects(async () => void (await call()), { name: 'AcsError', code, message }, `${call}`);
  const refusing = peak();
  for (const call of checks.flatMap(({ within = [] }) => within)) await call();
  return { refusing, accepting: peak() };
}

async function checkShapes() {
  for (const [shape, [size, make, code]] of Object.values(shapes).flatMap(Object.entries))
    assert.equal(await outcomeOf(await make(size)), code, shape);
  return { accepting: peak() };
}

try {
  console.log(JSON.stringify(await (name ? checkLimit() : checkShapes())));
} finally {
  for (const cleanUp of cleanUps) await cleanUp();
}
