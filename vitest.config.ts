import { defineConfig } from 'vitest/config';

const tests = (suffix: string): string[] => [
  `{packages,apps}/*/test/**/*${suffix}.test.ts`,
  `docs/test/*${suffix}.test.ts`,
];

// The mode `services` runs the tests that need system packages, and `live` those that use your own cloud accounts.
export default defineConfig(({ mode }) => ({
  test: {
    include: tests(mode === 'test' ? '' : `.${mode}`),
    exclude: ['**/node_modules/**', ...(mode === 'test' ? tests('.{services,live}') : [])],
    setupFiles: mode === 'live' ? [] : ['packages/testkit/dist/loopback-only.js'],
    // Tests load the built packages untransformed, as users do.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
    maxWorkers: mode === 'services' ? 1 : '100%',
    testTimeout: mode === 'test' ? 60_000 : 300_000,
    hookTimeout: mode === 'test' ? 60_000 : 300_000,
  },
}));
