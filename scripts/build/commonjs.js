// Makes dist/cjs, for TypeScript in a CommonJS project and for Jest. Node and bundlers load the ES modules instead.

import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { build } from 'esbuild';

/** These have no CommonJS build of their own, so they are copied into ours. */
const ES_MODULES_ONLY = /^(@noble\/|age-encryption$)/;

/**
 * Takes the `[path, text]` pairs of the ES modules and declarations in the folder `dist`, and returns those of `dist/cjs`.
 * Each module is converted on its own, so that a package's entry points still share their chunks.
 */
export async function commonJsOf(dist, files) {
  const outdir = join(dist, 'cjs');
  const modules = new Map(files.filter(([path]) => path.endsWith('.js')));
  const fromMemory = {
    name: 'built modules',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /./ }, ({ kind, path, namespace }) => {
        if (kind === 'entry-point') return { path, namespace: 'built' };
        return namespace === 'built' && !ES_MODULES_ONLY.test(path) ? { path, external: true } : undefined;
      });
      onLoad({ filter: /./, namespace: 'built' }, ({ path }) => ({
        contents: modules.get(join(dist, path)),
        resolveDir: dirname(dist),
      }));
    },
  };
  const { outputFiles, metafile } = await build({
    absWorkingDir: dirname(dist),
    entryPoints: [...modules.keys()].map((path) => ({
      in: relative(dist, path),
      out: relative(dist, path).slice(0, -3),
    })),
    outdir,
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'es2023',
    // Jest can run `import()` only behind a flag.
    supported: { 'dynamic-import': false },
    plugins: [fromMemory],
    metafile: true,
    write: false,
  });
  const declarations = files.filter(([path]) => path.endsWith('.d.ts'));
  const licences = licencesOf(Object.keys(metafile.inputs), dirname(dist));
  return [
    [join(outdir, 'package.json'), '{ "type": "commonjs", "sideEffects": false }\n'],
    ...outputFiles.map(({ path, text }) => [path, text]),
    ...declarations.map(([path, text]) => [join(outdir, relative(dist, path)), text]),
    ...(licences ? [[join(outdir, 'THIRD-PARTY-NOTICES.txt'), licences]] : []),
  ];
}

function licencesOf(inputs, from) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  return [...folders]
    .map((folder) => resolve(from, folder))
    .map((folder) => {
      const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
      const file = readdirSync(folder).find((one) => /^licen[cs]e/i.test(one));
      return `${name} ${version}\n\n${readFileSync(join(folder, file), 'utf8')}`;
    })
    .join('\n');
}
