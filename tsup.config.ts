import { readFileSync } from 'node:fs';
import { defineConfig } from 'tsup';

interface Manifest {
  private?: boolean;
  exports?: Record<string, string>;
}

// Every package builds with this file. Each of its exports is an entry; a program has none, and starts at main.ts.
const manifest: Manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const exported = Object.values(manifest.exports ?? {}).map((path) => path.replace(/^\.\/dist\/(.+)\.js$/, 'src/$1.ts'));

export default defineConfig({
  entry: exported.length > 0 ? exported : ['src/main.ts'],
  dts: exported.length > 0 && !manifest.private,
  format: 'esm',
  target: 'es2023',
  removeNodeProtocol: false,
  clean: true,
});
