import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot, temporaryFolder } from '@acs/testkit/node';
import { describe, expect, test } from 'vitest';
import { arrowFaults, circlesIn, escapesFrom, kitFaults, webOnlyFaults } from './boundaries.js';

const packages = join(repositoryRoot, 'packages');

test('web-only entries use web APIs only', () => expect(webOnlyFaults(packages)).toEqual([]));
test('imports between packages follow the arrows', () => expect(arrowFaults(packages)).toEqual([]));
test('providers and drivers import only their public kit', () => expect(kitFaults(packages)).toEqual([]));

test.each(readdirSync(packages))('%s has no import circle, and no import by path from another package', (name) => {
  const folder = join(packages, name, 'src');
  expect([...circlesIn(folder), ...escapesFrom(folder)]).toEqual([]);
});

describe('the checks catch', () => {
  /** Two built packages. `storage` reaches `code` only through a chunk and another package's subpath. */
  function built(code, dependencies = {}) {
    const root = temporaryFolder();
    const exports = { '.': './dist/index.js', './internal': './dist/internal.js' };
    const files = {
      'storage/package.json': JSON.stringify({ exports, dependencies }),
      'storage/dist/index.js': 'export * from "./chunk.js";',
      'storage/dist/chunk.js': 'import "@acs/crypto/internal";',
      'crypto/package.json': JSON.stringify({ exports }),
      'crypto/dist/index.js': 'export const text = "a Buffer from node:fs"; // WebAssembly',
      'crypto/dist/internal.js': code,
    };
    for (const name of ['storage', 'crypto']) mkdirSync(join(root, name, 'dist'), { recursive: true });
    for (const [path, text] of Object.entries(files)) writeFileSync(join(root, path), text);
    return root;
  }

  test.each([
    ['import "node:fs";', 'imports node:fs'],
    ['await import("crypto");', 'imports crypto'],
    ['await import(name);', 'imports a computed name'],
    ['export * from "@noble/ciphers";', 'imports @noble/ciphers'],
    ['import aes from "./aes.wasm";', 'imports ./aes.wasm'],
    ['WebAssembly.compile(bytes);', 'uses WebAssembly'],
    ['globalThis.Buffer.from("");', 'uses Buffer'],
  ])('%s', (code, fault) => {
    expect(webOnlyFaults(built(code))).toEqual([`crypto/dist/internal.js ${fault}`]);
  });

  test('an outside dependency', () => {
    expect(webOnlyFaults(built('', { jose: '6' }))).toEqual(['storage depends on jose']);
  });

  test.each(['provider-x', 'storage-x'])('an internal import in %s', (name) => {
    const root = built('');
    mkdirSync(join(root, name, 'dist'), { recursive: true });
    writeFileSync(join(root, name, 'package.json'), '{}');
    writeFileSync(join(root, name, 'dist/index.js'), 'import "@acs/crypto/internal";');
    expect(kitFaults(root)).toEqual([`${name} may not import @acs/crypto/internal`]);
  });

  test('an import circle', () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'a.ts'), 'import type { B } from "./b.js";');
    writeFileSync(join(folder, 'b.ts'), 'export * from "./a.js";');
    expect(circlesIn(folder)).toEqual(['a.ts > b.ts > a.ts']);
  });

  test("a path into another package's source", () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'a.ts'), 'import "../../format/src/errors.js";');
    expect(escapesFrom(folder)).toEqual(['a.ts imports ../../format/src/errors.js']);
  });

  test('an import against the arrows', () => {
    expect(arrowFaults(built('import "@acs/storage";'))).toEqual(['crypto may not import @acs/storage']);
  });

  test('an import that goes round the entry points', () => {
    const root = built('');
    writeFileSync(join(root, 'storage/dist/chunk.js'), 'import "@acs/crypto/dist/internal.js";');
    expect(arrowFaults(root)).toEqual(['storage may not import @acs/crypto/dist/internal.js']);
  });
});
