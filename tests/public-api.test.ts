// All that is exported must be kept working, so it changes only together with its report. ACS_UPDATE_API=1 rewrites those.

import { execFile } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { repositoryRoot } from '@acs/testkit/node';
import ts from 'typescript';
import { expect, test } from 'vitest';

const packages = join(repositoryRoot, 'packages');

function expectReport(name, text) {
  const path = join(repositoryRoot, 'tests/api', `${name}.txt`);
  if (process.env.ACS_UPDATE_API) writeFileSync(path, `${text}\n`);
  expect(`${text}\n`).toBe(readFileSync(path, 'utf8'));
}

function entriesOf(name) {
  const manifest = JSON.parse(readFileSync(join(packages, name, 'package.json'), 'utf8'));
  const exported = Object.entries(manifest.private ? {} : (manifest.exports ?? {})).filter(
    ([path]) => path !== './internal',
  );
  return exported.map(([path, target]) => [
    manifest.name + path.slice(1),
    join(packages, name, target.default.replace(/js$/, 'd.ts')),
  ]);
}

const names = readdirSync(packages).filter((name) => entriesOf(name).length > 0);
const roots = names.flatMap(entriesOf).map(([, file]) => file);
// Only our own declarations are reported, so the SDKs' are not even read.
const host = ts.createCompilerHost({});
const ours = {
  ...host,
  getSourceFile: (file, ...rest) => (file.startsWith(packages) ? host.getSourceFile(file, ...rest) : undefined),
};
const program = ts.createProgram(roots, { module: ts.ModuleKind.NodeNext, types: [], noLib: true }, ours);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);

/** Adds a symbol's declarations, and those in the package `folder` of every type that they name. */
function collect(symbol, folder, found, exported) {
  for (const declaration of resolved(symbol).declarations ?? []) {
    const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
    if (!ts.isSourceFile(statement.parent ?? statement) || found.has(statement)) continue;
    if (ts.isSourceFile(statement) || !(exported || statement.getSourceFile().fileName.startsWith(folder))) continue;
    found.add(statement);
    (function visit(node) {
      const named = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
      if (named) collect(named, folder, found);
      ts.forEachChild(node, visit);
    })(statement);
  }
}

test.each(names)('the API of %s is as its report says', (name) => {
  const found = new Set();
  const lists = entriesOf(name).map(([specifier, file]) => {
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
    for (const symbol of exported) collect(symbol, join(packages, name, '/'), found, true);
    return `${specifier}\n${exported
      .map((symbol) => `  ${symbol.name}\n`)
      .sort()
      .join('')}`;
  });
  // The lists above say what a package exports. The keyword only says that another of its files uses the name.
  const declarations = [...found].map((node) =>
    printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/^export /, ''),
  );
  expectReport(name, [...lists, ...declarations.sort()].join('\n'));
});

test("the command's flags are as their report says", async () => {
  async function usage(...command) {
    const { stdout } = await promisify(execFile)(process.execPath, [
      join(packages, 'cli/bin/acs.js'),
      ...command,
      '--help',
    ]);
    const lines = [/^Usage: .*/.exec(stdout)[0], ...stdout.match(/^ {2}-\S+( \S+)*/gm)];
    const inner = stdout.split('\nCommands:\n')[1]?.match(/(?<=^ {2})(?!help\b)[a-z-]+/gm) ?? [];
    for (const name of inner) lines.push(await usage(...command, name));
    return lines.join('\n');
  }
  expectReport('cli', await usage());
});
