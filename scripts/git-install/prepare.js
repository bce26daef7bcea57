// npm installs a Git URL as one package. So this builds them all into the root's dist/, where `@acs/x` is `acs/x`.

import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { withoutBareImports } from '../build/chunks.js';
import { root, workspaces } from '../build/workspaces.js';

// A checkout that pnpm has set up builds each package on its own.
if (existsSync('node_modules/.pnpm')) process.exit();

const [{ build }, { default: ts }, { commonJsOf }] = await Promise.all([
  import('esbuild'),
  import('typescript'),
  import('../build/commonjs.js'),
]);

/** The source file of each entry point, by its path under `@acs/`. */
const entries = Object.fromEntries(
  workspaces
    .flatMap(({ published }) => published)
    .map(([specifier, file]) => [specifier.slice('@acs/'.length), `./${relative(root, file).replaceAll('\\', '/')}`]),
);
const programs = { cli: './packages/cli/src/main.ts', 'acs-prisma': './packages/fields/src/main.ts' };

const { outputFiles } = await build({
  entryPoints: { ...entries, ...programs },
  alias: Object.fromEntries(Object.entries(entries).map(([path, file]) => [`@acs/${path}`, file])),
  packages: 'external',
  bundle: true,
  splitting: true,
  format: 'esm',
  target: 'es2023',
  outdir: 'dist',
  logLevel: 'error',
  write: false,
});
const files = outputFiles.map(({ path, text }) => [path, withoutBareImports(text)]);

// The SDKs are not installed here. Every export states its type, so the declarations need no checking.
const options = {
  strict: true,
  noCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2023,
  paths: Object.fromEntries(Object.entries(entries).map(([path, file]) => [`@acs/${path}`, [file]])),
  baseUrl: process.cwd(),
  rootDir: 'packages',
  outDir: 'dist/types',
};
const { emitSkipped } = ts
  .createProgram(Object.values(entries), options)
  .emit(undefined, (path, text) => files.push([resolve(path), text.replace(/(['"])@acs\//g, '$1acs/')]));
if (emitSkipped) throw new Error('The declarations could not be written.');

for (const [path, file] of Object.entries(entries)) {
  const target = relative(dirname(`dist/${path}`), file.replace('packages', 'dist/types')).replaceAll('\\', '/');
  files.push([resolve(`dist/${path}.d.ts`), `export * from './${target.replace(/\.ts$/, '.js')}';\n`]);
}

const programFiles = Object.keys(programs).map((name) => resolve(`dist/${name}.js`));
const library = files.filter(([path]) => !programFiles.includes(path));
rmSync('dist', { recursive: true, force: true });
for (const [path, text] of [...files, ...(await commonJsOf(resolve('dist'), library))]) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
