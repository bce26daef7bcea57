import { fileURLToPath } from 'node:url';
import { runTests } from '@acs/testkit/runtimes';
import { expect, test } from 'vitest';

test("nothing deadlocks in workerd, with a Worker's limit of six requests imposed", async () => {
  const file = fileURLToPath(new URL('worker/limits.ts', import.meta.url));
  expect(await runTests('workerd', [file], { r2Buckets: ['BUCKET'] })).toMatchObject({ passed: 6, failures: [] });
});
