import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { loopbackOnly, temporaryFolder } from '@acs/testkit/node';
import { expect, test } from 'vitest';

const inPackages = (path) => realpathSync(fileURLToPath(new URL(`../../${path}`, import.meta.url)));

const SCHEMA = `import { readFileSync } from 'node:fs';
import { createCipher } from '@acs/crypto';
import { createFields } from '@acs/fields';
import { encrypted } from '@acs/fields/drizzle';
import { envKey } from '@acs/provider-env';
import { customType, pgTable } from 'drizzle-orm/pg-core';

const fields = createFields({ cipher: () => createCipher({ keys: envKey() }), keyset: () => readFileSync('keyset', 'utf8') });
const email = fields.column({ table: 'users', column: 'email', deterministic: true });
export const users = pgTable('users', { email: customType(encrypted(email))().notNull() });
`;

test('drizzle-kit generates a migration with no master key and no keyset', async () => {
  const cwd = temporaryFolder();
  mkdirSync(join(cwd, 'node_modules/@acs'), { recursive: true });
  for (const name of ['crypto', 'fields', 'provider-env'])
    symlinkSync(inPackages(name), join(cwd, 'node_modules/@acs', name));
  symlinkSync(inPackages('fields/node_modules/drizzle-orm'), join(cwd, 'node_modules/drizzle-orm'));
  writeFileSync(join(cwd, 'schema.ts'), SCHEMA);
  const kit = inPackages('testkit/runtimes/node_modules/drizzle-kit/bin.cjs');
  const env = Object.fromEntries(Object.entries(loopbackOnly).filter(([name]) => !/^ACS_.*KEY/.test(name)));
  const flags = ['generate', '--dialect=postgresql', '--schema=schema.ts', '--out=out'];
  const { stderr } = await promisify(execFile)(process.execPath, [kit, ...flags], { cwd, env });
  expect(stderr).not.toMatch(/Error/);
  const file = readdirSync(join(cwd, 'out')).find((name) => name.endsWith('.sql'));
  expect(readFileSync(join(cwd, 'out', file), 'utf8')).toMatch(/"email" "?text"? NOT NULL/);
});
