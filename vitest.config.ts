import { defineConfig } from 'vitest/config';

const tests = (suffix: string): string[] => [
  `{packages,apps}/*/test/**/*${suffix}.test.ts`,
  `tests/*${suffix}.test.ts`,
  `docs/test/*${suffix}.test.ts`,
];

// The mode `services` runs the tests that need system packages, and `live` those that use your own cloud accounts.
// The mode `fuzz` is for `npm run fuzz`.
export default defineConfig(({ mode }) => ({
  test: {
    include: mode === 'fuzz' ? ['packages/*/test/fuzz{,.node}.test.ts'] : tests(mode === 'test' ? '' : `.${mode}`),
    exclude: ['**/node_modules/**', ...(mode === 'test' ? tests('.{services,live}') : [])],
    setupFiles: mode === 'live' ? [] : ['packages/testkit/dist/loopback-only.js'],
    // Tests load the built packages untransformed, as users do.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
    maxWorkers: mode === 'services' ? 2 : '100%',
    testTimeout: mode === 'test' ? 60_000 : 300_000,
    hookTimeout: mode === 'test' ? 60_000 : 300_000,
    ...(mode === 'fuzz' && {
      execArgv: ['--max-old-space-size=256'],
      testTimeout: (Number(process.env.ACS_FUZZ_SECONDS ?? 0) + 60) * 1000,
    }),
  },
}));
