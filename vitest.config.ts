import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const tests = (suffix: string): string[] => [
  `{packages,apps}/*/test/**/*${suffix}.test.ts`,
  `tests/*${suffix}.test.ts`,
  `docs/test/*${suffix}.test.ts`,
];

const SLOWEST = /(direct\/test\/(servers|gibibyte)|runbook|key-services|faults|packages|examples|races)\.services/;

/** Starts the slowest files first, so that a run does not end with one of them alone. */
class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (SLOWEST.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).sort((one, other) => rank(one) - rank(other));
  }
}

// The mode `services` runs the tests that need system packages, and `live` those that use your own cloud accounts.
// The mode `fuzz` is for `npm run fuzz`.
export default defineConfig(({ mode }) => ({
  test: {
    include: mode === 'fuzz' ? ['packages/*/test/fuzz{,.node}.test.ts'] : tests(mode === 'test' ? '' : `.${mode}`),
    exclude: ['**/node_modules/**', ...(mode === 'test' ? tests('.{services,live}') : [])],
    setupFiles: mode === 'live' ? [] : ['packages/testkit/dist/loopback-only.js'],
    // Tests load the built packages untransformed, as users do.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
    // The services tests spend part of their time waiting for servers.
    maxWorkers: mode === 'services' ? 3 : '100%',
    sequence: { sequencer: SlowestFirst },
    testTimeout: mode === 'test' ? 60_000 : 300_000,
    hookTimeout: mode === 'test' ? 60_000 : 300_000,
    ...(mode === 'fuzz' && {
      execArgv: ['--max-old-space-size=256'],
      testTimeout: (Number(process.env.ACS_FUZZ_SECONDS ?? 0) + 60) * 1000,
    }),
  },
}));
