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

/**
 * Runs an example word for word in `cwd`, and gives what it prints. `before` sets what it declares on `globalThis`, and
 * `after` has what it exports as `example`. Both are modules.
 */
export function runExample(page, words, { cwd, env, before = '', after = '' }) {
  if (!existsSync(join(cwd, 'node_modules')))
    symlinkSync(join(repositoryRoot, 'node_modules'), join(cwd, 'node_modules'));
  const example = ts.transpile(blockOf(page, 'ts', words), { target: ts.ScriptTarget.ES2023 });
  writeFileSync(join(cwd, 'before.mjs'), before);
  writeFileSync(join(cwd, 'example.mjs'), example);
  writeFileSync(join(cwd, 'after.mjs'), `import * as example from './example.mjs';\n${after}`);
  return execFileSync(process.execPath, ['--import=./before.mjs', 'after.mjs'], {
    cwd,
    env: { ...loopbackOnly, ...env },
    encoding: 'utf8',
    stdio: 'pipe',
  });
}

/** For `before`: gives the examples `query`, on the SQLite database of the Rails application that they run in. */
export const WITH_QUERY = `
  import { readFileSync, writeFileSync } from 'node:fs';
  import { createRequire } from 'node:module';
  const { Database } = await createRequire(import.meta.resolve('@acs/fields'))('sql.js')();
  const database = new Database(readFileSync('db/shop.sqlite3'));
  process.on('exit', () => writeFileSync('db/shop.sqlite3', database.export()));
  globalThis.query = (sql, params) => {
    const [{ columns, values } = { values: [] }] = database.exec(sql, params);
    return values.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]])));
  };`;

/** For `before`: gives them `query` and `fields`. */
export const WITH_FIELDS = `${WITH_QUERY}
  import { createCipher } from '@acs/crypto';
  import { createFields, generateKeyset } from '@acs/fields';
  import { rawKey } from '@acs/provider-env';
  const cipher = createCipher({ keys: rawKey(new Uint8Array(32).fill(7)) });
  globalThis.fields = createFields({ cipher, keyset: await generateKeyset(cipher) });
  await fields.load();`;
