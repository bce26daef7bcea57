import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

function describe(folder) {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const exported = Object.entries(manifest.exports ?? {}).map(([path, target]) => [
    manifest.name + path.slice(1),
    join(folder, (target.default ?? target).replace(/^\.\/dist\/(.+)\.js$/, 'src/$1.ts')),
  ]);
  return {
    folder,
    // A program starts at main.ts.
    entries: [...exported.map(([, file]) => file), ...[join(folder, 'src/main.ts')].filter(existsSync)],
    published: manifest.private ? [] : exported,
  };
}

/** Each package and app: its folder, the source files to build, and its published `[specifier, source file]` pairs. */
export const workspaces = ['packages', 'apps']
  .flatMap((parent) => readdirSync(join(root, parent)).map((name) => join(root, parent, name)))
  .filter((folder) => existsSync(join(folder, 'package.json')))
  .map(describe);
