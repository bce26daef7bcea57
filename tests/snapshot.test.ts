import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { repositoryRoot, temporaryFolder } from '@acs/testkit/node';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

const run = promisify(execFile);

// It encrypts before the snapshot, as a program that warms up does, so whatever is pooled is part-used by then.
const PROGRAM = `
  import { startupSnapshot } from 'node:v8';
  import { createCipher } from '@acs/crypto';
  import { createFields, generateKeyset } from '@acs/fields';
  import { parseHeader } from '@acs/format';
  import { rawKey } from '@acs/provider-env';
  import { memoryDriver } from '@acs/storage';

  const hex = (bytes) => Buffer.from(bytes).toString('hex');
  const keys = rawKey(new Uint8Array(32).fill(7));
  const cipher = createCipher({ keys });
  let column;

  async function draw() {
    const value = column.encrypt('same');
    const file = await cipher.encrypt('same');
    const header = parseHeader(file);
    const old = await createCipher({ keys, format: 1 }).encrypt('same');
    const oldStart = parseHeader(old).length;
    return {
      value,
      file: hex(header.iv),
      slot: hex(header.slots[0].wrapped.subarray(0, 12)),
      segment: hex(file.subarray(header.length + 4, header.length + 16)),
      version1: hex(old.subarray(oldStart, oldStart + 12)),
      id: (await memoryDriver().write('key', [], { metadata: {} })).version,
    };
  }

  (async () => {
    const fields = createFields({ cipher, keyset: await generateKeyset(cipher) });
    await fields.load();
    column = fields.column({ table: 'users', column: 'email' });
    await draw();
  })();
  startupSnapshot.setDeserializeMainFunction(async () => console.log(JSON.stringify(await draw())));
`;

test('processes restored from one snapshot share no IV and no id', async () => {
  const cwd = temporaryFolder();
  const stdin = { contents: PROGRAM, resolveDir: repositoryRoot };
  await build({ stdin, bundle: true, platform: 'node', outfile: join(cwd, 'program.js'), logLevel: 'error' });
  const node = (...args) => run(process.execPath, ['--snapshot-blob', 'blob', ...args], { cwd, env: {} });
  await node('--build-snapshot', 'program.js');

  const [first, second] = (await Promise.all([node(), node()])).map(({ stdout }) => JSON.parse(stdout));
  expect(Object.keys(first)).toHaveLength(6);
  expect(Object.keys(first).filter((name) => first[name] === second[name])).toEqual([]);
  expect(first.id).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
});

test('no package uses randomUUID, whose pool a snapshot copies', () => {
  const packages = join(repositoryRoot, 'packages');
  const sources = readdirSync(packages)
    .filter((name) => name !== 'testkit')
    .flatMap((name) =>
      readdirSync(join(packages, name, 'src'), { recursive: true }).map((file) => join(name, 'src', file)),
    )
    .filter((path) => path.endsWith('.ts'));
  expect(sources.length).toBeGreaterThan(100);
  // Use randomId from @acs/crypto/internal.
  expect(sources.filter((path) => /\brandomUUID\(/.test(readFileSync(join(packages, path), 'utf8')))).toEqual([]);
});
