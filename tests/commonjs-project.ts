// A CommonJS project with no configuration for ACS: TypeScript in its two older modes, and Jest.

import { expect } from 'vitest';

/** What the project installs beside our packages. */
export const COMMONJS_TOOLS = ['jest@30.5', 'jest-environment-jsdom@30.5', '@types/node@20', 'age-encryption@0.3'];

/** The entry points that load with only those installed. */
const ENTRIES =
  'format crypto crypto/provider crypto/testing provider-env provider-vault provider-age storage storage/driver storage/testing storage-fs storage-r2 rotation tenants uploads uploads/fs direct direct/client http http/express http/fastify http/multer fields fields/prisma fields-rails secrets active-storage';

const PROGRAM = `
import { createCipher } from '@acs/crypto';
import { createFields, generateKeyset } from '@acs/fields';
import { serveFile } from '@acs/http';
import { toExpress } from '@acs/http/express';
import { envKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';

const cipher = createCipher({ keys: envKey() });
const files = createStorage({ driver: fsDriver({ root: 'files' }), cipher });
export const route = toExpress((request) => serveFile(request, files, 'a'));

export async function roundTrip(born: Date): Promise<[string, Date]> {
  await files.put('a', 'hello');
  const fields = createFields({ cipher, keyset: await generateKeyset(cipher) });
  const column = fields.column({ table: 'users', column: 'born', type: 'date' });
  await fields.load();
  const response = await serveFile(new Request('http://localhost/'), files, 'a');
  return [await response.text(), column.decrypt(column.encrypt(born))];
}
// @ts-expect-error: the types are really there
export const wrong = () => files.put(1, 2);
`;

const LOAD_ALL = `test.each(${JSON.stringify(ENTRIES.split(' '))})('%s loads', (name) => expect(Object.keys(require('@acs/' + name))).not.toEqual([]));`;

const NODE_TEST = `${LOAD_ALL}
test('files, and a column with a Date of either realm', async () => {
  const { roundTrip } = require('./commonjs/program.js');
  for (const date of [new Date(5), require('node:fs').statSync('.').mtime])
    expect(await roundTrip(date)).toEqual(['hello', new Date(date)]);
});
test('an age key', async () => {
  const cipher = require('@acs/crypto').createCipher({ keys: require('@acs/provider-age').ageKey(require('./identity.json')) });
  expect(Buffer.from(await cipher.decrypt(await cipher.encrypt('hello'))).toString()).toBe('hello');
});
test('an error is an AcsError in every package', async () => {
  const { createStorage, memoryDriver } = require('@acs/storage');
  expect(() => createStorage({ driver: memoryDriver() })).toThrow(require('@acs/crypto').AcsError);
});`;

const JSDOM_TEST = `/** @jest-environment jsdom */
${LOAD_ALL}
test('a module can set everything up, and using it names the cause', async () => {
  const { roundTrip } = require('./commonjs/program.js');
  await expect(roundTrip(new Date())).rejects.toMatchObject({ code: 'unsupported', message: expect.stringMatching(/node environment/) });
});`;

const ONE_COPY =
  "import('@acs/crypto').then(({ createCipher }) => console.log(createCipher === require('@acs/crypto').createCipher))";
const IDENTITY =
  "import('age-encryption').then(async (age) => fs.writeFileSync('identity.json', JSON.stringify(await age.generateIdentity())))";

/** The project's files. `scope` is what each import starts with. */
export function commonJsFiles(scope) {
  const files = {
    'program.ts': PROGRAM,
    'node.test.js': NODE_TEST,
    'jsdom.test.js': JSDOM_TEST,
    'one-copy.js': ONE_COPY,
  };
  return {
    'package.json': '{}',
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replaceAll('@acs/', scope)])),
  };
}

export function expectCommonJs({ run }, tsc) {
  for (const module of ['node16', 'commonjs']) {
    expect(
      run(
        tsc,
        'program.ts',
        '--strict',
        '--target',
        'es2022',
        '--types',
        'node',
        '--module',
        module,
        '--outDir',
        module,
      ),
    ).toBe('');
    expect(
      run(
        process.execPath,
        '-e',
        `require('./${module}/program.js').roundTrip(new Date()).then(([text]) => console.log(text))`,
      ),
    ).toBe('hello\n');
  }
  expect(run(process.execPath, 'one-copy.js')).toBe('true\n');
  run(process.execPath, '-e', IDENTITY);
  const report = JSON.parse(run('node_modules/.bin/jest', '--json', '--runInBand', '--no-cache'));
  expect(report).toMatchObject({ success: true, numPassedTests: 2 * ENTRIES.split(' ').length + 4 });
}
