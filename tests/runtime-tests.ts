import { fileURLToPath } from 'node:url';
import { portableTests, runTests } from '@acs/testkit/runtimes';
import { expect, test } from 'vitest';

const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}.ts`, import.meta.url));

export function runtimeTests(runtime, userAgent) {
  test('passes the tests of the core packages', { timeout: 300_000 }, async ({ annotate }) => {
    const run = await runTests(runtime, portableTests());
    expect(run.userAgent).toMatch(userAgent);
    expect(run.failures).toEqual([]);
    await annotate(`${run.passed} tests passed on ${run.userAgent}`);
  });

  test('would report each kind of failure', async () => {
    const { passed, failures } = await runTests(runtime, [fixture('failing'), fixture('empty')]);
    expect(passed).toBe(3);
    expect(failures).toEqual([
      expect.stringMatching(/failing\.ts > a group > compares other bytes: AssertionError/),
      expect.stringMatching(/failing\.ts > rejects: Error: Late\./),
      expect.stringMatching(/empty\.ts has no tests/),
      expect.stringMatching(/^Unhandled.*Forgotten\./),
      'Ran 5 of 6 tests.',
    ]);
  });
}
