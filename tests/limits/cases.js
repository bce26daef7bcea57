// For each row of docs/reference/limits.md: calls that go past the limit, each with the code that refuses it, and calls
// that stay just within it.

import assert from 'node:assert';
import { spawnSync } from 'node:child_process';
import { readdirSync, truncateSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { AcsError, createCipher } from '@acs/crypto';
import { addKey, backfill, createFields, describeKeyset } from '@acs/fields';
import { parseAnnotation } from '@acs/fields/internal';
import { activeRecord, blindIndex, lockbox } from '@acs/fields-rails';
import { decodeContext, encodeContext, encodeHeader, parseHeader } from '@acs/format';
import { parseSecretsFile } from '@acs/format/internal';
import { ageKey } from '@acs/provider-age';
import { rawKey } from '@acs/provider-env';
import { audit, migrate, rotate } from '@acs/rotation';
import { createSecrets, loadEnv, openSecrets } from '@acs/secrets';
import { fromFigaro, parseEnv, setVariable } from '@acs/secrets/internal';
import { createStorage, memoryDriver } from '@acs/storage';
import { partOptions, writeInParts } from '@acs/storage/driver';
import { fsDriver } from '@acs/storage-fs';
import { r2Driver } from '@acs/storage-r2';
import { createTenants } from '@acs/tenants';
import { join, KiB, MiB, pieces, readAll } from '@acs/testkit';
import { createUploads } from '@acs/uploads';
import * as subjects from './subjects.js';

const { cipher, column, files, follow, key, keys, links, long, rails, record, serve, times, unencrypted } = subjects;
const read = (format, plaintext) => subjects.reading(format, plaintext)();
const credentials = (...given) => subjects.credentials(...given)();
const [LIMIT, INVALID] = ['limit_exceeded', 'invalid_argument'];
const TIMER = 2 ** 31 - 1;

const over = (...calls) => ({ past: calls.map((call) => [call, LIMIT]) });
/** `call` takes a size: `limit` is accepted, and one more is refused. */
const edge = (limit, call, code = LIMIT) => ({ past: [[() => call(limit + 1), code]], within: [() => call(limit)] });
const under = (...within) => ({ within });

const x = (length) => 'x'.repeat(length);
const nest = (depth) => '['.repeat(depth) + ']'.repeat(depth);
const slot = { provider: 'p', keyId: '', wrapped: key };
const header = (more) =>
  encodeHeader({ version: 2, segmentSize: 1024, context: {}, slots: [slot], iv: key, tag: key, ...more });
const v1 = createCipher({ keys, format: 1 });

const tenantsIn = (driver, options) => createTenants({ cipher, driver, ...options });

/** A key store whose tenant `t` has this many keys, in a record with this much white space. */
async function tenantWith(count, padding = 0) {
  const driver = memoryDriver();
  const tenants = tenantsIn(driver);
  const { objectKey } = await tenants.create('t');
  const secret = Buffer.from(key).toString('base64url');
  const all = Array.from({ length: count }, (_, at) => ({
    id: String(at).padStart(8, '0'),
    key: secret,
    retired: false,
  }));
  const content = JSON.stringify({ revision: 1, primary: all[0].id, keys: all, state: 'active' }) + ' '.repeat(padding);
  const record = await cipher.encrypt(content, { context: { acs: 'tenant', tenant: 't' } });
  await driver.write(objectKey, [record], { metadata: {} });
  return tenants;
}

/** Direct transfers on the S3 stand-in, which holds the file `file`. */
async function directTransfers() {
  const [{ createDirect }, { s3Driver }, { startS3StandIn }] = await Promise.all(
    ['@acs/direct', '@acs/storage-s3', '@acs/testkit/s3'].map((name) => import(name)),
  );
  const s3 = await startS3StandIn();
  cleanUps.push(s3.close);
  const storage = createStorage({ driver: s3Driver({ client: s3.client, bucket: s3.bucket }), cipher });
  await storage.put('file', 'Hello');
  const make = (options) => createDirect({ storage, ...options });
  return { s3, make, direct: make() };
}

function* endless(start = new Uint8Array(0), chunk = new Uint8Array(MiB)) {
  yield start;
  for (;;) yield chunk;
}

async function withHeaderOf(file, rest) {
  const bytes = await file;
  return join(bytes.subarray(0, parseHeader(bytes).length), rest);
}

function sparse(size) {
  writeFileSync('sparse', '');
  truncateSync('sparse', size);
  return 'sparse';
}

/** Runs the command under the same cap, and throws its refusal as the library would. */
function acs(...args) {
  const main = fileURLToPath(new URL('../../packages/cli/bin/acs.js', import.meta.url));
  const env = { ...process.env, ACTIVE_CIPHER_MASTER_KEY: Buffer.from(key).toString('hex') };
  const { status, stderr } = spawnSync(process.execPath, [...process.execArgv, main, ...args], { env });
  if (status !== 0)
    throw /is over 8388608 bytes|the limit is 65536/.test(stderr)
      ? new AcsError(LIMIT, `${stderr}`)
      : new Error(stderr);
}

/** Real SDKs before stand-in servers on loopback. R2's binding is a stand-in that can do nothing. */
async function drivers() {
  const [{ startS3StandIn }, { startGcs }, { startAzurite }, { s3Driver }, { gcsDriver }, { azureDriver }] =
    await Promise.all(
      ['testkit/s3', 'testkit/gcs', 'testkit/azurite', 'storage-s3', 'storage-gcs', 'storage-azure'].map(
        (name) => import(`@acs/${name}`),
      ),
    );
  const servers = [await startS3StandIn(), await startGcs(), await startAzurite()];
  cleanUps.push(...servers.map(({ close }) => close));
  const [s3, gcs, azure] = servers;
  return {
    s3: (more) => s3Driver({ client: s3.client, bucket: s3.bucket, ...more }),
    gcs: (more) => gcsDriver({ client: gcs.client, bucket: gcs.bucket, ...more }),
    azure: (more) => azureDriver({ client: azure.client, container: azure.container, ...more }),
    r2: (more) => r2Driver({ bucket: { createMultipartUpload() {} }, ...more }),
    disk: () => fsDriver({ root: 'files' }),
    memory: memoryDriver,
  };
}

const put = (driver, name, options) => createStorage({ driver, cipher }).put(name, 'a', options);
const uploads = (options) => createUploads({ storage: files, ...options });
const figaro = (text) => fromFigaro(text, 'test');

async function keysetOf(count) {
  const ids = Array.from({ length: count }, (_, at) => at.toString(16).padStart(8, '0'));
  const list = ids.map((id) => ({ id, key: Buffer.from(key).toString('base64url'), retired: false }));
  const json = JSON.stringify({ revision: 1, primary: ids[0], keys: list });
  return Buffer.from(await createCipher({ keys }).encrypt(json, { context: { acs: 'keyset' } })).toString('base64url');
}

/** What to stop before the program ends. */
export const cleanUps = [];

export const cases = {
  'Keys of one file': () => [
    edge(16, (count) => createCipher({ keys: Array(count).fill(keys) })),
    over(() => parseHeader(header().with(13, 17))),
    edge(16, (count) => parseHeader(header({ slots: Array(count).fill(slot) }))),
  ],
  'A version 2 header': () => [
    edge(65_536, (size) => parseHeader(header({ slots: [{ ...slot, keyId: x(size - header().length) }] }))),
    over(() => cipher.decrypt(endless(header().fill(0xff, 7, 11)))),
  ],
  'A provider id': () => [edge(255, (size) => header({ slots: [{ ...slot, provider: x(size) }] }))],
  'A version 1 provider id or wrapped key': () => [
    edge(65_535, (size) => parseHeader(header({ version: 1, slots: [{ ...slot, provider: x(size) }] }))),
    edge(65_535, (size) => parseHeader(header({ version: 1, slots: [{ ...slot, wrapped: new Uint8Array(size) }] }))),
  ],
  'A context': () => [
    edge(4096, (size) => decodeContext(encodeContext({ a: x(size - 5) }))),
    over(
      () => decodeContext(new Uint8Array(16 * MiB)),
      () => encodeContext({ ...Array(400_000).fill('') }),
    ),
  ],
  'A segment': () => [
    edge(16 * MiB, (segmentSize) => parseHeader(header({ segmentSize }))),
    edge(16 * MiB, (segmentSize) => createCipher({ keys, segmentSize }).encrypt('a'), INVALID),
    edge(-1024, (size) => createCipher({ keys, segmentSize: -size }), INVALID),
  ],
  'A version 1 frame or unframed file': () => [
    over(
      async () => {
        const prefix = join(Uint8Array.of(0, 0, 0, 1), new Uint8Array(12), Uint8Array.of(0x10, 0, 0, 1));
        return v1.decrypt(endless(await withHeaderOf(readAll(v1.encryptStream('a')), prefix)));
      },
      async () => v1.decrypt(endless(await v1.encrypt('a'))),
    ),
    edge(MiB, async (size) => createCipher({ keys, maxBufferSize: MiB }).decrypt(await v1.encrypt(x(size)))),
    edge(2 ** 31 - 64, (maxBufferSize) => createCipher({ keys, maxBufferSize }), INVALID),
  ],
  'The text of a local or age key': () => {
    const recipient = 'age1f09lyq55fnx5k2422u7kl5h0ytjw39jqwp0zgk856laesrpkkv0qaxseal';
    const calls = [(size) => rawKey('ab'.repeat(32).padEnd(size)), (size) => ageKey(recipient.padEnd(size, '\r'))];
    return calls.flatMap((call) => [edge(16_384, call, INVALID), { past: [[() => call(32 * MiB), INVALID]] }]);
  },
  'A key wrapped by AWS KMS': async () => {
    const [{ startAwsKms }, { awsKmsKey }] = [
      await import('@acs/testkit/aws-kms'),
      await import('@acs/provider-aws-kms'),
    ];
    const kms = await startAwsKms();
    cleanUps.push(kms.close);
    const provider = awsKmsKey({ client: kms.client, keyId: 'alias/a' });
    const unwrap = () => provider.unwrap({ keyId: '', wrapped: new Uint8Array(6145) }, { context: {} });
    return [{ past: [[unwrap, 'authentication_failed']] }];
  },
  "A tenant's name": () => [edge(1024, (size) => tenantsIn(memoryDriver()).create(x(size)))],
  'Keys of one tenant': () => [edge(1000, async (count) => (await tenantWith(count - 1)).addKey('t'))],
  "A tenant's record": () => [
    {
      past: [[async () => (await tenantWith(1, 256 * KiB)).describe('t'), 'key_provider_failed']],
      within: [async () => (await tenantWith(1, 240 * KiB)).describe('t')],
    },
  ],
  '`ttl` and `max` of `createTenants`': () => [
    edge(TIMER, (ttl) => tenantsIn(memoryDriver(), { ttl }), INVALID),
    edge(10_000_000, (max) => tenantsIn(memoryDriver(), { max }), INVALID),
  ],
  'A content type': () => [edge(1024, (size) => files.put('a', 'a', { contentType: x(size) }), INVALID)],
  'A key on S3, GCS or Azure': async () => {
    const { s3, gcs, azure } = await drivers();
    return [
      ...[s3, gcs, azure].map((driver) => edge(1024, (size) => put(driver(), x(size)), INVALID)),
      edge(254, (count) => put(azure(), Array(count).fill('a').join('/')), INVALID),
    ];
  },
  'A key on R2': async () => {
    const { startWorker } = await import('@acs/testkit/workerd');
    const { miniflare, stop } = await startWorker({ source: 'export default {};', r2Buckets: ['BUCKET'] });
    cleanUps.push(stop);
    const driver = r2Driver({ bucket: await miniflare.getR2Bucket('BUCKET') });
    return [edge(1024, (size) => put(driver, x(size)), INVALID)];
  },
  'A key on disk': () => [
    edge(254, (count) => put(fsDriver({ root: 'files' }), Array(count).fill('b').join('/')), INVALID),
    edge(255, (size) => put(fsDriver({ root: 'files' }), x(size)), INVALID),
    { past: [[() => put(fsDriver({ root: 'files' }), `${`${x(255)}/`.repeat(20)}a`), INVALID]] },
  ],
  Metadata: async () => {
    const all = await drivers();
    const call = (name) => (size) => put(all[name](), 'a', { metadata: { a: x(size - 1) } });
    return [
      ...Object.entries({ s3: 2, gcs: 8, azure: 8, disk: 64, memory: 128 }).map(([name, n]) =>
        edge(n * KiB, call(name)),
      ),
      over(() => call('r2')(8 * KiB + 1)),
    ];
  },
  'An attribute record on disk': async () => {
    // A store for each size, since the attributes of a file that has been read are remembered.
    const typeAfterGrowing = async (size) => {
      const driver = fsDriver({ root: `files-${size}` });
      await put(driver, 'a', { contentType: 'text/plain' });
      const folder = `files-${size}/.acs/fs/attributes`;
      if (size) truncateSync(`${folder}/${readdirSync(folder)[0]}`, size);
      return (await driver.stat('a', {})).contentType;
    };
    assert.deepEqual([await typeAfterGrowing(0), await typeAfterGrowing(1024 * MiB)], ['text/plain', undefined]);
    return [];
  },
  'Parts of an object': async () => {
    const all = await drivers();
    const limits = { s3: 10_000, r2: 10_000, azure: 49_999, gcs: 100_000, disk: 1_000_000, memory: 1_000_000 };
    return Object.entries(limits).map(([name, limit]) => {
      // Each driver's own count, on a stand-in that takes parts of one byte and keeps none.
      const nothing = async () => '';
      const { maxParts } = all[name]().multipart;
      const multipart = { maxParts, begin: nothing, writePart: nothing, complete: nothing, abort: nothing };
      const store = { ...partOptions({ partSize: 1 }, 1), multipart, equalParts: true };
      return edge(limit, (size) => writeInParts(store, 'a', [new Uint8Array(size)], { metadata: {} }));
    });
  },
  "`partSize`, and a driver's `concurrency`": async () => {
    const all = await drivers();
    return Object.entries({ s3: 5, r2: 5, gcs: 1, azure: 1 }).flatMap(([name, least]) => [
      edge(2000 * MiB, (partSize) => all[name]({ partSize }), INVALID),
      edge(-least * MiB, (size) => all[name]({ partSize: -size }), INVALID),
      edge(64, (concurrency) => all[name]({ concurrency }), INVALID),
    ]);
  },
  'All that a signed link grants': () => [
    edge(4096, async (size) => {
      // The key, the expiry, the purpose and the names take 63 bytes.
      const link = await links.sign('file', { expiresInSeconds: 60, filename: x(size - 63) });
      assert.equal((await links.serve(new Request(link), files)).status, 200);
    }),
    edge(2 ** 32, (expiresInSeconds) => links.sign('file', { expiresInSeconds }), INVALID),
  ],
  "A signed link's URL": () => [
    under(async () => {
      const query = new URL(await links.sign('file', { expiresInSeconds: 60 })).search.slice(1);
      const statusAt = async (size) => (await follow(query.padEnd(size - 'http://localhost/?'.length, '&'))).status;
      assert.deepEqual([await statusAt(65_536), await statusAt(65_537)], [200, 414]);
      assert.equal((await follow(times(300_000, (at) => `context.${at}=&`))).status, 414);
    }),
  ],
  'The object key and file name of a key link': async () => {
    const { createKeyLinks } = await import('@acs/http');
    const sign = (options) =>
      createKeyLinks({ url: '/', cipher }).sign(files, 'file', { expiresInSeconds: 1, ...options });
    return [edge(4045, (size) => sign({ filename: x(size - 'file'.length) }))];
  },
  'The time that a key link, a ticket or a pass lasts': async () => {
    const links = (await import('@acs/http')).createKeyLinks({ url: '/', cipher });
    const { direct } = await directTransfers();
    return [
      (expiresInSeconds) => links.sign(files, 'file', { expiresInSeconds }),
      (expiresInSeconds) => direct.startUpload('a', { size: 1, expiresInSeconds }),
      (expiresInSeconds) => direct.startDownload('file', { expiresInSeconds }),
    ].map((call) => edge(604_800, call, INVALID));
  },
  'Ranges in a request': () => [
    under(async () => {
      const text = async (count) => (await serve({ range: `bytes=${'0-0,'.repeat(count)}` })).text();
      assert.deepEqual([await text(1), await text(2), await text(1_000_000)], ['H', 'Hello', 'Hello']);
    }),
  ],
  'A resumable upload': () => [
    edge(10 * 1024 * MiB, (size) => uploads().create('a', { size })),
    over(async () => {
      const small = uploads({ maxSize: MiB });
      await small.append((await small.create('a')).id, 0, endless());
    }),
  ],
  "An upload's life": () => [
    edge(
      24 * 60 - 1,
      async (minutes) => {
        const [these, { now }] = [uploads(), Date];
        const { id } = await these.create('a');
        Date.now = () => now() + minutes * 60_000;
        await these.status(id).finally(() => Object.assign(Date, { now }));
      },
      'not_found',
    ),
  ],
  "An upload's id": () => [edge(120, (size) => uploads().create('a', { id: `é${x(size - 2)}` }), INVALID)],
  'A direct upload': async () => {
    const { direct, make } = await directTransfers();
    return [
      edge(10 * 1024 * MiB, (size) => direct.startUpload('a', { size })),
      edge(MiB * MiB, (maxSize) => make({ maxSize }).startUpload('a', { size: MiB * MiB }), INVALID),
    ];
  },
  "A direct upload's `partSize`, and the client's `concurrency`": async () => {
    const { direct, make } = await directTransfers();
    const { upload } = await import('@acs/direct/client');
    const send = async (concurrency) =>
      upload(await direct.startUpload('a', { size: 0 }), new Blob([]), { concurrency });
    return [edge(256 * MiB, (partSize) => make({ partSize }), INVALID), edge(16, send, INVALID)];
  },
  "A direct upload's life": async () => {
    const { direct } = await directTransfers();
    async function resumeAfter(minutes) {
      const [{ id }, { now }] = [await direct.startUpload('a', { size: 1 }), Date];
      Date.now = () => now() + minutes * 60_000;
      await direct.resumeUpload(id).finally(() => Object.assign(Date, { now }));
    }
    return [edge(24 * 60 - 1, resumeAfter, 'not_found')];
  },
  "A direct upload's record": async () => {
    const { direct, s3 } = await directTransfers();
    async function resumeWith(size) {
      const { id } = await direct.startUpload('a', { size: 1 });
      const entry = [...s3.store.objects.values()].at(-1);
      entry.chunks = [Buffer.from(String(entry.chunks).padStart(size))];
      await direct.resumeUpload(id);
    }
    return [edge(256 * KiB, resumeWith, 'invalid_format')];
  },
  '`concurrency` of `rotate`, `migrate`, `audit` or a worker': async () => {
    const { runProcessor } = await import('@acs/rotation/bullmq');
    const worker = (storage, options) => runProcessor({}, storage, options);
    return [rotate, migrate, audit, worker].map((job) =>
      edge(1024, (concurrency) => job(files, { concurrency }), INVALID),
    );
  },
  'Keys that an audit tells apart inside one object': () => {
    const line = (at) =>
      `${Buffer.concat([header({ slots: [{ ...slot, keyId: `k${at}` }] }), key]).toString('base64')}\n`;
    const answers = (count, answer) => async () =>
      assert.equal((await subjects.search(times(count, line))).dependsOnKey, answer);
    return [under(answers(1000, 'no'), answers(1001, 'unknown'))];
  },
  '`batchSize`': async () => {
    const { enqueueRun } = await import('@acs/rotation/bullmq');
    const calls = [
      () => enqueueRun({}, files, { task: 'rotate', batchSize: 5001 }),
      () => backfill({ query() {}, table: 't', primaryKey: 'id', batchSize: 100_001 }),
    ];
    return [{ past: calls.map((call) => [call, INVALID, /batchSize .* to (5000|100000),/]) }];
  },
  '`keyTimeout`, `cache.ttl`, `timeout`, `refreshEvery`, `pause`': async () => {
    const { gcpKmsKey } = await import('@acs/provider-gcp-kms');
    const keyName = 'projects/a/locations/a/keyRings/a/cryptoKeys/a';
    return [
      edge(TIMER, (keyTimeout) => createCipher({ keys, keyTimeout }), INVALID),
      edge(TIMER, (ttl) => createCipher({ keys, cache: { ttl } }), INVALID),
      edge(TIMER, (timeout) => gcpKmsKey({ client: { initialize() {} }, keyName, timeout }), INVALID),
      edge(TIMER, (refreshEvery) => createFields({ cipher, keyset: () => '', refreshEvery }), INVALID),
      { past: [[() => backfill({ query() {}, table: 't', primaryKey: 'id', pause: TIMER + 1 }), INVALID, /pause/]] },
    ];
  },
  "A column's value": () => [
    under(async () =>
      subjects.writeOnly('bytes').decrypt(await subjects.writeOnly('bytes').encrypt(new Uint8Array(8 * MiB))),
    ),
    edge(64 * MiB, (size) => column('bytes').decrypt(column('bytes').encrypt(new Uint8Array(size)))),
    over(
      () => column('string').encrypt(x(64 * MiB + 1)),
      () => subjects.writeOnly('bytes').encrypt(new Uint8Array(64 * MiB + 1)),
      () => column('string').decrypt(x(96 * MiB + 1)),
      () => subjects.writeOnly('string').decrypt(x(96 * MiB + 1)),
    ),
  ],
  'A `bigint`': () => [
    edge(10_000, (digits) => column('bigint').decrypt(column('bigint').encrypt(1n - 10n ** BigInt(digits)))),
    edge(10_000, (digits) => unencrypted('bigint').decrypt('9'.repeat(digits))),
    over(() => column('bigint').encrypt(1n << 100_000_000n)),
  ],
  'A `json` value': () => {
    const json = column('json', { deterministic: true });
    return [
      edge(1000, (depth) => json.decrypt(json.encrypt(JSON.parse(nest(depth))))),
      edge(1_000_000, (count) => json.decrypt(json.encrypt(Array(count).fill(0)))),
      over(
        () => json.encrypt(JSON.parse(nest(100_000))),
        () => unencrypted('json').decrypt(nest(8 * MiB)),
        () => unencrypted('json').decrypt(`[${'{},'.repeat(8 * MiB)}0]`),
      ),
    ];
  },
  '`padding`': () =>
    [column, subjects.writeOnly].map((make) =>
      edge(65_536, (padding) => make('string', { padding }).encrypt(''), INVALID),
    ),
  'A keyset': () => [
    edge(MiB, async (size) => describeKeyset(cipher, (await keysetOf(9000)).padEnd(size))),
    over(async () => addKey(cipher, await keysetOf(9000))),
  ],
  'A query on a table with encrypted columns': () => {
    const build = async (condition) => (await subjects.querying(condition))();
    return [
      edge(500, (depth) => build(`${'('.repeat(depth)}c is null${')'.repeat(depth)}`)),
      under(() => build(`${'exists (select 1 where '.repeat(100)}c is null${')'.repeat(100)}`)),
      over(() => build(`${'('.repeat(499)}p${`${' = p'.repeat(100)})`.repeat(499)}`)),
      edge(100, (count) => build(`p${' = p'.repeat(count)}`)),
    ];
  },
  'An `@encrypted` comment in a Prisma schema': () => [
    edge(1000, (size) => parseAnnotation(`@encrypted("a.${x(size - 16)}")`)),
  ],
  'A `.env` text': () => [
    edge(MiB, (size) => parseEnv(`A="${x(size - 4)}"`)),
    edge(10_000, (count) => parseEnv(times(count, (at) => `V${at}=\n`))),
    over(() => setVariable('A=\n'.repeat(10_000), 'A', x(MiB / 2))),
  ],
  "Figaro's YAML": () => [
    edge(MiB, (size) => figaro(`A: ${x(size - 3)}`)),
    edge(200_000, (count) => figaro('\n'.repeat(count))),
    edge(200, (count) =>
      figaro(`a: &a\n${times(1000, (at) => `  V${at}: a\n`)}${times(count, (at) => `s${at}: {<<: *a}\n`)}`),
    ),
    edge(99, (depth) => figaro(`${'{<<: '.repeat(depth)}{A: a}${'}'.repeat(depth)}`)),
    over(
      () => figaro('['.repeat(MiB)),
      () => figaro(`[${'a,'.repeat(MiB / 4)}]`),
      () => figaro(`A: &a ${x(MiB / 2)}\n${times(9000, (at) => `V${at}: *a\n`)}`),
    ),
  ],
  'A secrets file': () => [
    edge(2 * MiB, async (size) => {
      const stored = await createSecrets(`A=${x(MiB - 2)}`, { recipients: [{ name: 'env:KEY', key: keys }] });
      await openSecrets(cipher, stored.replaceAll('\n', '\r\n').padEnd(size, '\n'));
    }),
    over(() => parseSecretsFile('\n'.repeat(64 * MiB))),
  ],
  'A text file that the command, `audit` or `loadEnv` reads': () => [
    under(async () => assert.equal((await subjects.search(`acs-secrets 1\n${x(8 * MiB)}`)).unreadable, 1)),
    over(
      ...[8 * MiB + 1, 3000 * MiB].flatMap((size) => [
        () => loadEnv({ file: sparse(size), keys }),
        () => acs('env', 'decrypt', '--file', sparse(size)),
      ]),
    ),
  ],
  "The command's config file": () => [
    edge(65_536, (size) => {
      const path = sparse(0);
      writeFileSync(path, '{}'.padEnd(size));
      acs('encrypt', path, '--config', path);
    }),
  ],
  "A blob's metadata": () => [edge(MiB, (size) => subjects.blob({}, { metadata: `{"a":"${x(size - 8)}"}` }))],
  "A blob's key, and a new blob's name or type": () => [
    edge(1024, (size) => subjects.blob({}, { key: x(size) }), INVALID),
    edge(255, (size) => subjects.blob({ filename: x(size) }), INVALID),
    edge(255, (size) => subjects.blob({ contentType: `a/${x(size - 2)}` }), INVALID),
  ],
  'A Lockbox file': () => [
    over(() => lockbox({ key }).decodeFile(endless())),
    edge(2 * MiB, (size) => {
      const codec = lockbox({ key, maxFileSize: 2 * MiB });
      return codec.decodeFile(pieces(codec.encryptFile(x(size - 28)), 1));
    }),
    edge(2 ** 31 - 1, (maxFileSize) => lockbox({ key, maxFileSize }), INVALID),
  ],
  'An Active Record message': () => [
    // The message has six of its own, and each member adds a comma and a colon.
    edge(497, (count) =>
      record().decrypt(
        record()
          .encrypt('a')
          .replace('{', `{${'"a":0,'.repeat(count)}`),
      ),
    ),
    over(
      () => record().decrypt(`{"p":${nest(8 * MiB)}}`),
      () => record().decrypt(`{"p":[${'{},'.repeat(8 * MiB)}0]}`),
    ),
  ],
  'What an Active Record key provider gives': () => {
    const roundTrip = (count, tags) => {
      const one = { secret: x(32), tags: Object.fromEntries(Array.from({ length: tags }, (_, at) => [`t${at}`, at])) };
      const codec = activeRecord({
        keyProvider: { encryptionKey: () => one, decryptionKeys: () => Array(count).fill(one) },
      });
      return codec.decrypt(codec.encrypt('a'));
    };
    return [edge(1000, (count) => roundTrip(count, 0)), edge(100, (tags) => roundTrip(1, tags))];
  },
  'An Active Record value, once inflated': () => [
    edge(16 * MiB, (size) => record().decrypt(record({ maxInflatedSize: 32 * MiB }).encrypt(x(size)))),
    over(() => record().encrypt(x(16 * MiB + 1))),
    edge(2 ** 31 - 1, (maxInflatedSize) => record({ maxInflatedSize }), INVALID),
  ],
  'Marshal and JSON': () => [
    edge(16 * MiB, (size) => read('marshal', `"${long(size - 8)}${x(size - 8)}`)),
    edge(16 * MiB, (size) => read('json', `[12345678901234567890,"${'\\"'.repeat(8 * MiB - 20)}"]`.padEnd(size))),
    edge(100, (depth) => read('marshal', `${'[\x06'.repeat(depth)}0`)),
    edge(100, (depth) => read('json', `${'['.repeat(depth)}0${']'.repeat(depth)}`)),
    edge(1_000_000, (count) => read('marshal', `[${long(count - 1)}${'{\0'.repeat(count - 1)}`)),
    edge(1_000_000, (count) => read('json', `[${'0,'.repeat(count - 2)}0]`)),
    edge(1_000_000, (count) => rails.marshal.encrypt(Array(count - 1).fill(1))),
    over(
      // Every level claims as many items as there are bytes.
      () => read('marshal', `[${long(15 * MiB)}`.repeat(99) + '0'.repeat(15 * MiB)),
      () => read('marshal', `[${long(900_000)}`.repeat(200) + '0'.repeat(MiB)),
      // Many hashes have a link to one long key.
      () => read('marshal', `[${long(100_001)}"${long(MiB)}${x(MiB)}${'{\x06@\x060'.repeat(100_000)}`),
      () => read('json', `[${`${nest(99)},`.repeat(80_000)}0]`),
    ),
  ],
  YAML: () => [
    edge(MiB, (size) => read('yaml', x(size))),
    edge(100, (depth) => read('yaml', `${'['.repeat(depth)}0${']'.repeat(depth)}`)),
    edge(66_665, (count) => read('yaml', `[${'a,'.repeat(count)}]`)),
    over(
      () => read('yaml', `- &a !binary ${'QUFB'.repeat(150_000)}\n${'- *a : 1\n'.repeat(15_000)}`),
      () => read('yaml', `- &a0 []\n${times(40, (at) => `- &a${at + 1} [*a${at}, *a${at}]\n`)}`),
      () => rails.yaml.encrypt(JSON.parse(`${'['.repeat(99)}${'0,'.repeat(900_000)}0${']'.repeat(99)}`)),
    ),
  ],
  'An integer or a decimal': () => [
    edge(9994, (power) => record({ type: 'decimal' }).encrypt(`1e${power}`)),
    ...['json', 'yaml'].map((format) => edge(10_000, (digits) => read(format, '9'.repeat(digits)))),
    edge(2500, (words) => read('marshal', `l+${long(words)}${x(2 * words)}`)),
    edge(10_000, (digits) => record({ type: 'integer' }).encrypt('9'.repeat(digits))),
    edge(10_000, (digits) => record({ type: 'integer' }).decrypt(record().encrypt('9'.repeat(digits)))),
  ],
  "A Lockbox column's name": () => [
    edge(992, (size) => lockbox({ masterKey: key, table: 't', column: x(size) }), INVALID),
  ],
  'A credentials file': () => [edge(2 * MiB, (size) => credentials('a: 1', size))],
  'The YAML of credentials': () => [
    edge(MiB, (size) => credentials(`a: ${x(size - 3)}`)),
    edge(66_663, (count) => credentials(`a: [${'a,'.repeat(count)}]\n\n`)),
    edge(10_000, (digits) => credentials(`a: ${'9'.repeat(digits)}`)),
    edge(100, (depth) => credentials(`a: &a ${nest(50)}\nb: ${'['.repeat(depth - 50)}*a${']'.repeat(depth - 50)}`)),
    edge(198, (count) => credentials(`a: &a [${'a,'.repeat(999)}]\nb: [${'*a,'.repeat(count)}]`)),
    edge(30, (count) => credentials(`a: &a ${x(MiB / 2)}\nb: [${'*a,'.repeat(count)}]`)),
    over(
      () => credentials(`a: ${nest(MiB / 4)}`),
      () => credentials(`a0: &a0 {}\n${times(40, (at) => `a${at + 1}: &a${at + 1} {b: *a${at}, c: *a${at}}\n`)}`),
    ),
  ],
  'Quoted values in credentials whose lines are not indented': () => [
    edge(20, (count) => credentials(times(count, (at) => `a${at}: "b\nc"\n`)), 'invalid_format'),
  ],
  'An index of the gem blind_index': () => [
    edge(20, (m) => blindIndex({ key, cost: { m } }), INVALID),
    edge(8, (r) => blindIndex({ key, algorithm: 'scrypt', cost: { n: 2 ** 20, r } }), INVALID),
    edge(992, (size) => blindIndex({ masterKey: key, table: 't', column: x(size) }), INVALID),
  ],
};
