// Builds every package and app into its own dist/: the code with esbuild, then all declarations in one TypeScript pass.
// `--no-types` leaves the declarations and the CommonJS copies as they are.
// Nothing here checks types: `npm run typecheck` does.

import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { build } from 'esbuild';
import { withoutBareImports } from './chunks.js';
import { commonJsOf } from './commonjs.js';
import { root, workspaces } from './workspaces.js';

const withTypes = !process.argv.includes('--no-types');

async function codeOf({ folder, entries, published }) {
  const { outputFiles } = await build({
    absWorkingDir: folder,
    entryPoints: entries,
    outbase: 'src',
    outdir: 'dist',
    bundle: true,
    splitting: true,
    packages: 'external',
    // The `paths` of tsconfig.json are for the type checker. Here they would copy the testkit into the benchmark.
    tsconfig: join(root, 'tsconfig.base.json'),
    platform: 'node',
    format: 'esm',
    target: 'es2023',
    write: false,
  });
  return outputFiles.map(({ path, text }) => [path, published.length > 0 ? withoutBareImports(text) : text]);
}

async function types() {
  const { declarations } = await import('./declarations.js');
  return declarations().map(([source, text]) => {
    const { folder } = workspaces.find(({ folder }) => source.startsWith(folder + sep));
    return [join(folder, 'dist', relative(join(folder, 'src'), source).replace(/\.ts$/, '.d.ts')), text];
  });
}

function copiesOf(files) {
  const dists = workspaces.filter(({ published }) => published.length > 0).map(({ folder }) => join(folder, 'dist'));
  const libraryIn = (dist) => files.filter(([path]) => path.startsWith(dist + sep) && path !== join(dist, 'main.js'));
  return Promise.all(dists.map((dist) => commonJsOf(dist, libraryIn(dist))));
}

function filesIn(folder) {
  const paths = existsSync(folder) ? readdirSync(folder, { recursive: true }).map((name) => join(folder, name)) : [];
  return paths.filter((path) => statSync(path).isFile());
}

const code = (await Promise.all(workspaces.map(codeOf))).flat();
const typed = withTypes ? [...code, ...(await types())] : code;
const outputs = new Map(withTypes ? [...typed, ...(await copiesOf(typed)).flat()] : code);

// A file that has not changed is left alone, so that a build does not disturb tests that are running.
for (const [path, text] of outputs) {
  if (existsSync(path) && readFileSync(path, 'utf8') === text) continue;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
for (const path of workspaces.flatMap(({ folder }) => filesIn(join(folder, 'dist')))) {
  const isLeft = !withTypes && (path.endsWith('.d.ts') || path.includes(`${sep}dist${sep}cjs${sep}`));
  if (!outputs.has(path) && !isLeft) rmSync(path);
}
