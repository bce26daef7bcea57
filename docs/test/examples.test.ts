import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCipher } from '@acs/crypto';
import { generateKeyset } from '@acs/fields';
import { rawKey } from '@acs/provider-env';
import { loopbackOnly, repositoryRoot, temporaryFolder } from '@acs/testkit/node';
import ts from 'typescript';
import { expect, test } from 'vitest';

const inside = (folder) => readdirSync(join(repositoryRoot, folder)).map((name) => `${folder}/${name}`);
const pages = [
  'README.md',
  ...inside('packages').map((folder) => `${folder}/README.md`),
  ...['docs', ...['fields', 'guides', 'keys', 'rails', 'reference', 'storage'].map((name) => `docs/${name}`)].flatMap(
    inside,
  ),
].filter((path) => path.endsWith('.md'));

const read = (path) => readFileSync(join(repositoryRoot, path), 'utf8');

/** A block that is copied from an example application, where it is built and run. */
const COPIED = /^<!-- from (\S+) -->\n```\w*\n(.*?)^```/gms;

test('a block that is copied from a file is still in it', () => {
  const copies = pages.flatMap((page) => [...read(page).matchAll(COPIED)]);
  expect(copies).not.toEqual([]);
  for (const [, path, code] of copies) expect(read(path)).toContain(code);
});

const examples = pages.flatMap((page) =>
  [
    ...read(page)
      .replace(COPIED, '')
      .matchAll(/^```ts\n(.*?)^```/gms),
  ].map(([, code], index) => ({
    name: `${page.replaceAll('/', '-')}-${index + 1}`,
    code,
  })),
);

/** The blocks that other examples import, by the name in their first line. */
const modules = examples.flatMap(({ code }) => {
  const name = /^\/\/ (\w+)\.[jt]s\n/.exec(code)?.[1];
  return name ? [{ name, code }] : [];
});

test('every TypeScript example type-checks', () => {
  const files = new Map(
    [...examples, ...modules].map(({ name, code }) => [join(repositoryRoot, `${name}.ts`), `${code}\nexport {};`]),
  );
  // An example may import whatever SDK or framework some package is developed against.
  const homes = [...inside('packages'), ...inside('apps')].map((folder) =>
    join(repositoryRoot, folder, 'package.json'),
  );
  const options = {
    strict: true,
    skipLibCheck: true,
    experimentalDecorators: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    types: ['node'],
  };
  const host = ts.createCompilerHost(options);
  const { fileExists, readFile } = host;
  host.fileExists = (path) => files.has(path) || fileExists(path);
  host.getCurrentDirectory = () => repositoryRoot;
  host.readFile = (path) => files.get(path) ?? readFile(path);
  const cache = ts.createModuleResolutionCache(repositoryRoot, (name) => name, options);
  host.resolveModuleNameLiterals = (literals, from) =>
    literals.map(({ text }) => {
      const found = (files.has(from) ? [from, ...homes] : [from]).map((home) =>
        ts.resolveModuleName(text, home, options, host, cache),
      );
      return found.find(({ resolvedModule }) => resolvedModule?.extension.endsWith('ts')) ?? found[0];
    });
  const program = ts.createProgram([...files.keys()], options, host);
  const faults = [...files.keys()]
    .map(program.getSourceFile)
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]);
  expect(examples.length).toBeGreaterThan(40);
  expect(ts.formatDiagnostics(faults, host)).toBe('');
}, 180_000);

// Those that stand alone, and need no account, server or secrets file.
const LOCAL = /^@acs\/(crypto|provider-env|storage|storage-fs|rotation|tenants|fields)$|^\.\/(files|fields)\.js$/;
const runnable = examples.filter(
  ({ code }) =>
    !/^declare /m.test(code) && ts.preProcessFile(code).importedFiles.every(({ fileName }) => LOCAL.test(fileName)),
);

test.each(runnable)('$name runs, and prints what its comments say', async ({ code }) => {
  const cwd = temporaryFolder();
  symlinkSync(join(repositoryRoot, 'node_modules'), join(cwd, 'node_modules'));
  writeFileSync(join(cwd, 'package.json'), '{"type":"module"}');
  for (const module of [...modules, { name: 'example', code }])
    writeFileSync(join(cwd, `${module.name}.js`), ts.transpile(module.code, { target: ts.ScriptTarget.ES2023 }));
  const keys = ['ACTIVE_CIPHER_MASTER_KEY', 'OLD_KEY', 'RECOVERY_KEY'].map((name) => [
    name,
    randomBytes(32).toString('base64'),
  ]);
  writeFileSync(join(cwd, 'acs.keyset'), await generateKeyset(createCipher({ keys: rawKey(keys[0][1]) })));
  const output = execFileSync(process.execPath, ['example.js'], {
    cwd,
    env: { ...loopbackOnly, ...Object.fromEntries(keys) },
    encoding: 'utf8',
  });
  const promised = [...code.matchAll(/^console\.log.*\/\/ ([\w@.]+)$/gm)].map(([, line]) => line);
  expect(output.split('\n')).toEqual(expect.arrayContaining(promised));
});
