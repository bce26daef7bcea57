// `npm run fuzz`: the fuzz tests, for longer, from a fresh seed and under a capped heap.

import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: String(randomInt(2 ** 30)) },
    seconds: { type: 'string', default: '20' },
  },
});
if (![values.seed, values.seconds].every((text) => /^\d+$/.test(text))) {
  console.error('Usage: npm run fuzz -- [--seed N] [--seconds N] [packages/NAME…]');
  process.exit(2);
}

console.log(`Fuzzing from the seed ${values.seed}, for ${values.seconds} seconds a property.`);
const vitest = fileURLToPath(new URL('vitest.mjs', import.meta.resolve('vitest/package.json')));
const { status } = spawnSync(process.execPath, [vitest, 'run', '--mode', 'fuzz', ...positionals], {
  stdio: 'inherit',
  env: { ...process.env, ACS_FUZZ_SEED: values.seed, ACS_FUZZ_SECONDS: values.seconds },
});
process.exit(status ?? 1);
