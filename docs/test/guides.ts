import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loopbackOnly, repositoryRoot } from '@acs/testkit/node';
import ts from 'typescript';

/** The one code block of a page, in a language, that has these words. */
export function blockOf(page, language, words) {
  const text = readFileSync(join(repositoryRoot, 'docs', page), 'utf8');
  const blocks = [...text.matchAll(new RegExp(`^( *)\`\`\`${language}\n(.*?)^\\1\`\`\``, 'gms'))].map(
    ([, , code]) => code,
  );
  const found = blocks.filter((code) => code.includes(words));
  if (found.length !== 1) throw new Error(`${page} has ${found.length} ${language} blocks with "${words}".`);
  return found[0];
}

/** Replaces text in a block, as its page tells the reader to. */
export function edited(code, from, to) {
  if (!code.includes(from)) throw new Error(`The block does not contain "${from}".`);
  return code.replace(from, to);
}

/** The page that has each module which the examples import. */
const MODULE_PAGES = {
  files: 'getting-started.md',
  fields: 'fields/index.md',
  blobs: 'rails/active-storage.md',
  insertBlob: 'rails/active-storage.md',
  licenses: 'rails/active-storage.md',
  railsEmail: 'rails/blind-index.md',
};

/** The block that the manual tells the reader to save under this name. */
export const moduleOf = (name) => blockOf(MODULE_PAGES[name], 'ts', `// ${name}.`);

/**
 * Stands in for the manual's `database.js`, on the SQLite database of the Rails application that an example runs in. It
 * translates PostgreSQL's `$1` and `= any($1)`.
 */
const DATABASE = String.raw`
  import { readFileSync, writeFileSync } from 'node:fs';
  import { createRequire } from 'node:module';
  const { Database } = await createRequire(import.meta.resolve('@acs/fields'))('sql.js')();
  const database = new Database(readFileSync('db/shop.sqlite3'));
  process.on('exit', () => writeFileSync('db/shop.sqlite3', database.export()));
  export function query(sql, params = []) {
    const translated = sql.replace(/= any\((\$\d+)\)/g, 'in (select value from json_each($1))').replace(/\$(\d+)/g, '?$1');
    const bound = params.map((param) => (Array.isArray(param) ? JSON.stringify(param) : param));
    const [{ columns, values } = { values: [] }] = database.exec(translated, bound);
    return values.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]])));
  }`;

/** The master key of `files.js`, unless a test sets another. */
const ACTIVE_CIPHER_MASTER_KEY = Buffer.alloc(32, 7).toString('base64');

/**
 * Runs an example word for word in `cwd`, beside the manual's modules that it imports, and returns what it prints. `after`
 * is a module that runs next, and has the example's exports as `example`. `modules` replaces modules by name, the
 * example included.
 */
export function runExample(page, words, { cwd, env, after = '', modules = {} }) {
  if (!existsSync(join(cwd, 'node_modules'))) {
    symlinkSync(join(repositoryRoot, 'node_modules'), join(cwd, 'node_modules'));
    writeFileSync(join(cwd, 'package.json'), '{"type":"module"}');
  }
  const sources = {
    example: blockOf(page, 'ts', words),
    after: `import * as example from './example.js';\n${after}`,
    database: DATABASE,
    ...modules,
  };
  const needed = new Set(['after']);
  for (const name of needed) {
    const source = sources[name] ?? moduleOf(name);
    const options = { target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.ESNext, verbatimModuleSyntax: true };
    writeFileSync(join(cwd, `${name}.js`), ts.transpile(source, options));
    for (const [, imported] of source.matchAll(/from '\.\/(\w+)\.js'/g)) needed.add(imported);
  }
  const node = (...args) =>
    execFileSync(process.execPath, args, {
      cwd,
      env: { ...loopbackOnly, ACTIVE_CIPHER_MASTER_KEY, ...env },
      encoding: 'utf8',
      stdio: 'pipe',
    });
  if (needed.has('fields') && !existsSync(join(cwd, 'acs.keyset')))
    node(join(repositoryRoot, 'packages/cli/bin/acs.js'), 'keyset', 'create', 'acs.keyset');
  return node('after.js');
}
