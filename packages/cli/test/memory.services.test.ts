import { KiB, MiB } from '@acs/testkit';
import { expect, test } from 'vitest';
import { expectSuccess, workspace } from './run.js';

test('300 MiB pass into a reader that stalls in under 150 MiB of memory', async () => {
  const at = workspace({
    'peak.cjs': `process.on('exit', () => require('fs').appendFileSync('peaks', process.resourceUsage().maxRSS + ' '))`,
  });
  const script = `export NODE_OPTIONS='-r ./peak.cjs'
    head -c ${300 * MiB} /dev/zero | acs encrypt - -o - | acs decrypt - -o - | (sleep 1.5; wc -c)`;
  expect(Number(expectSuccess(await at.sh(script)).stdout)).toBe(300 * MiB);
  const peaks = at.read('peaks').toString().trim().split(' ');
  expect(peaks).toHaveLength(2);
  for (const peak of peaks) expect(peak * KiB).toBeLessThan(150 * MiB);
});
