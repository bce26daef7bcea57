import { fileURLToPath } from 'node:url';
import { build, type Plugin } from 'esbuild';
import * as vectors from './vectors.js';

/** The testkit's own folder, as seen from `dist`. */
export const testkitFolder: string = fileURLToPath(new URL('..', import.meta.url));

/** Lets a test file run with neither Vitest nor a file system. */
const portableTests: Plugin = {
  name: 'portable-tests',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^vitest$/ }, () => ({ path: fileURLToPath(new URL('../src/collector.ts', import.meta.url)) }));
    onResolve({ filter: /^@acs\/testkit\/vectors$/ }, ({ path }) => ({ path, namespace: 'vectors' }));
    onLoad({ filter: /./, namespace: 'vectors' }, () => ({ contents: JSON.stringify(vectors), loader: 'json' }));
  },
};

/** Makes one module of `source` and all that it imports. It adds no polyfill, so a `node:` import is an error. */
export async function bundle(source: string): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents: source, resolveDir: testkitFolder },
    bundle: true,
    format: 'esm',
    platform: 'browser',
    external: ['cloudflare:*'],
    plugins: [portableTests],
    logLevel: 'silent',
    write: false,
  });
  return outputFiles.map(({ text }) => text).join('');
}
