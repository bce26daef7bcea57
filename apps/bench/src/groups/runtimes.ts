import { fileURLToPath } from 'node:url';
import { type Contender, check, type Group, MiB, time } from '../group.js';
import { roundTrip } from '../pattern.js';

const pathTo = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const program = (name: string): string => pathTo(`../../../packages/testkit/runtimes/node_modules/.bin/${name}`);

async function rate(run: (size: number) => Promise<void>, shrink: number): Promise<Record<string, number>> {
  await run((32 * MiB) / shrink);
  return { 'MiB/s': 256 / shrink / (await time(() => run((256 * MiB) / shrink))) };
}

const inProcess = (engine?: 'node' | 'webcrypto'): Contender => ({
  measure: ({ shrink }) => rate((size) => roundTrip(size, engine), shrink),
});

const bun = { runtime: [program('bun'), '--no-install'] };
const deno = {
  runtime: [program('deno'), 'run', '--no-config', '--no-lock', '--node-modules-dir=manual', '-A'],
  env: { DENO_NO_UPDATE_CHECK: '1' },
};

export const runtimes: Group = {
  title: '256 MiB encrypted and decrypted in one pipe, on each runtime',
  contenders: {
    Node: inProcess(),
    Bun: { ...inProcess(), ...bun },
    'Bun, on WebCrypto': { ...inProcess('webcrypto'), ...bun },
    Deno: { ...inProcess(), ...deno },
    'Deno, on node:crypto': { ...inProcess('node'), ...deno },
    workerd: {
      async measure({ shrink }) {
        const { startWorker } = await import('@acs/testkit/workerd');
        const source = `import { roundTrip } from ${JSON.stringify(pathTo('../src/pattern.ts'))};
          export default { fetch: async (request) => roundTrip(await request.json()).then(() => new Response()) };`;
        const { url, stop } = await startWorker({ source });
        // A Worker's clock stands still while it computes, so it is timed from outside.
        const run = async (size: number): Promise<void> =>
          check((await fetch(url, { method: 'POST', body: `${size}` })).ok, 'an error');
        return rate(run, shrink).finally(stop);
      },
    },
  },
};
