// npm installs a Git URL as one package. So this builds them all into the root's dist/, where `@acs/x` is `acs/x`.

import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';

// A checkout that pnpm has set up builds each package on its own.
if (existsSync('node_modules/.pnpm')) process.exit();

const [{ build }, { default: ts }] = await Promise.all([import('esbuild'), import('typescript')]);

/** The source file of each entry point, by its path under `@acs/`. */
const entries = Object.fromEntries(
  readdirSync('packages').flatMap((name) => {
    const manifest = JSON.parse(readFileSync(`packages/${name}/package.json`, 'utf8'));
    return Object.entries(manifest.private ? {} : (manifest.exports ?? {})).map(([path, file]) => [
      name + path.slice(1),
      file.replace(/^\.\/dist\/(.+)\.js$/, `./packages/${name}/src/$1.ts`),
    ]);
  }),
);

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: { ...entries, cli: './packages/cli/src/main.ts' },
  alias: Object.fromEntries(Object.entries(entries).map(([path, file]) => [`@acs/${path}`, file])),
  packages: 'external',
  bundle: true,
  splitting: true,
  format: 'esm',
  target: 'es2023',
  outdir: 'dist',
  logLevel: 'error',
});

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
  .emit(undefined, (path, text) => write(path, text.replace(/(['"])@acs\//g, '$1acs/')));
if (emitSkipped) throw new Error('The declarations could not be written.');

for (const [path, file] of Object.entries(entries)) {
  const target = relative(dirname(`dist/${path}`), file.replace('packages', 'dist/types')).replaceAll('\\', '/');
  write(`dist/${path}.d.ts`, `export * from './${target.replace(/\.ts$/, '.js')}';\n`);
}
