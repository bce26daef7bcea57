// The main job on real S3 servers: store files, follow the runbook with the command, and read every file by its name.

import { readFileSync } from 'node:fs';
import { generateKeyset } from '@acs/fields';
import { createStorage } from '@acs/storage';
import { s3Driver } from '@acs/storage-s3';
import { join, MiB, sampleBytes, sha256 } from '@acs/testkit';
import { REAL_SERVER_CREDENTIALS, startRealServer } from '@acs/testkit/real-server';
import { createUploads } from '@acs/uploads';
import { CreateBucketCommand, S3Client } from '@aws-sdk/client-s3';
import { expect, onTestFinished, test } from 'vitest';
import { cipher, KEY, OLD, oldCipher, workspace } from './run.js';

const runbook = readFileSync(new URL('../../../docs/runbook.md', import.meta.url), 'utf8');

/** The commands of one of the runbook's sections. */
function commandsUnder(heading) {
  const [section] = runbook.split(`\n## ${heading}\n`)[1].split('\n## ');
  return section.match(/(?<=^ +)acs .*/gm);
}

const numbered = (folder, count) => Array.from({ length: count }, (_, at) => `${folder}/${at}.bin`);
/** One page of a listing ends inside `docs/`, whose neighbour `docs-public/` sorts first though it is longer. */
const MANY = [...numbered('docs-public', 300), ...numbered('docs', 1600), ...numbered('videos', 100)];
const ODD = ['a b+c&d=e.txt', '100%.txt', 'é/日本語/😀', 'backup/.acs/fs/attributes/a', 'k.versions/x', '.uploads/x'];
const NESTED = ['photos/42', 'photos/42/thumb', 'photos/43/thumb', 'photos/43'];

async function inBatches(items, work) {
  for (let at = 0; at < items.length; at += 16) await Promise.all(items.slice(at, at + 16).map(work));
}

test.for([
  { server: 'minio', flags: ' --assume-no-writers' },
  { server: 'seaweedfs', flags: '' },
  { server: 'garage', flags: ' --assume-no-writers' },
])('on $server, every file opens once the old key is gone', { timeout: 600_000 }, async ({ server, flags }) => {
  const { url, stop } = await startRealServer(server);
  onTestFinished(stop);
  const settings = { endpoint: url, region: 'us-east-1', forcePathStyle: true, credentials: REAL_SERVER_CREDENTIALS };
  const client = new S3Client(settings);
  onTestFinished(() => client.destroy());
  await client.send(new CreateBucketCommand({ Bucket: 'files' }));
  const under = (cipher, header) => createStorage({ driver: s3Driver({ client, bucket: 'files' }), cipher, header });
  const [inline, detached] = [under(oldCipher), under(oldCipher, 'metadata')];

  const stored = new Map();
  async function put(files, key, bytes = sampleBytes(40, stored.size + 1)) {
    await files.put(key, bytes, { contentType: 'text/plain', metadata: { owner: 'ada' } });
    stored.set(key, await sha256(bytes));
  }
  await inBatches(MANY, (key) => put(key.startsWith('videos/') ? detached : inline, key, Buffer.from(key)));
  await put(inline, 'large', sampleBytes(12 * MiB));
  await put(inline, 'empty', new Uint8Array(0));
  // A server may refuse a key, but what it has taken must come back.
  for (const key of [...ODD, ...NESTED]) {
    await put(inline, key).catch((error) => expect(['invalid_argument', 'conflict']).toContain(error.code));
  }
  expect([...stored.keys()]).toEqual(expect.arrayContaining([...ODD.slice(0, 4), 'photos/42', 'photos/43/thumb']));

  const uploads = createUploads({ storage: inline });
  const video = [sampleBytes(6 * MiB), sampleBytes(1000)];
  const late = await uploads.create('docs/late', { size: 6 * MiB + 1000, contentType: 'text/plain' });
  await uploads.append(late.id, 0, video[0]);
  const abandoned = await uploads.create('docs/abandoned', { size: 6 * MiB + 1000 });
  await uploads.append(abandoned.id, 0, video[0]);

  const { sh } = workspace(
    { 'old.key': OLD, 'new.key': KEY, 'acs.keyset': await generateKeyset(oldCipher), '.env': 'A=1\n' },
    {
      ACTIVE_CIPHER_MASTER_KEY: '',
      AWS_ENDPOINT_URL_S3: url,
      AWS_REGION: settings.region,
      AWS_ACCESS_KEY_ID: REAL_SERVER_CREDENTIALS.accessKeyId,
      AWS_SECRET_ACCESS_KEY: REAL_SERVER_CREDENTIALS.secretAccessKey,
    },
  );
  async function run(command, status = 0) {
    const line = command.replace(/^acs (\w+) files\b/, (_, name) => {
      return `acs ${name} s3://files${{ rotate: flags, sweep: ' --older-than 0s' }[name] ?? ''}`;
    });
    const { stdout, stderr, ...ended } = await sh(line);
    expect(ended.status, `${line}\n${stdout}${stderr}`).toBe(status);
    return stdout;
  }
  await run('acs env encrypt .env --key file:old.key');

  const [_keygen, dryRun, first, second, ...others] = commandsUnder('Routine rotation');
  const ask = 'acs audit files --depends-on file:old.key';
  expect(await run(dryRun)).toMatch(new RegExp(`^validated +${stored.size}$`, 'm'));
  expect(await run(first)).toMatch(new RegExp(`^rotated +${stored.size}$`, 'm'));
  expect(await run(`${ask} --prefix docs/1599`, 0)).toContain('Covered 1 object');
  expect(await run('acs audit s3://files/docs/ --depends-on file:old.key', 4)).toContain('uploads were unfinished');

  await uploads.append(late.id, 6 * MiB, video[1]);
  await uploads.complete(late.id);
  stored.set('docs/late', await sha256(join(...video)));
  expect(await run(second)).toMatch(/^rotated +1$/m);
  for (const command of others) await run(command);

  const retiring = commandsUnder('Retiring a key');
  expect(retiring).toContain(ask);
  for (const command of retiring) {
    const output = await run(command);
    if (command.startsWith('acs audit files')) expect(output).toContain(`Covered ${stored.size} objects`);
  }

  const after = under(cipher);
  await inBatches([...stored], async ([key, digest]) => {
    const file = await after.get(key);
    expect([key, file.contentType, await sha256(await file.bytes())]).toEqual([key, 'text/plain', digest]);
  });
});
