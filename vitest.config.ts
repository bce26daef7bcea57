import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{packages,apps}/*/test/**/*.test.ts', 'docs/test/**/*.test.ts'],
    // Tests load the built packages untransformed, as users do.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
