// No error and no object shows a key or plaintext, and no error repeats other people's text as it came.

import { writeFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { inspect } from 'node:util';
import { createCipher } from '@acs/crypto';
import { createFields, describeKeyset, generateKeyset, promoteKey, rowFunctions } from '@acs/fields';
import { activeRecord, attrEncrypted, lockbox } from '@acs/fields-rails';
import { createLinks, serveFile } from '@acs/http';
import { ageKey } from '@acs/provider-age';
import { awsKmsKey } from '@acs/provider-aws-kms';
import { azureKey } from '@acs/provider-azure-keyvault';
import { envKey, rawKey } from '@acs/provider-env';
import { gcpKmsKey } from '@acs/provider-gcp-kms';
import { vaultKey } from '@acs/provider-vault';
import { audit, migrate, rotate } from '@acs/rotation';
import { loadEnv } from '@acs/secrets';
import { createStorage, memoryDriver } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';
import { failureOf, flip, sampleBytes } from '@acs/testkit';
import { startAwsKms } from '@acs/testkit/aws-kms';
import { startAzureKeyVault } from '@acs/testkit/azure-keyvault';
import { startGcpKms } from '@acs/testkit/gcp-kms';
import { temporaryFolder } from '@acs/testkit/node';
import { faults } from '@acs/testkit/server';
import { startVault } from '@acs/testkit/vault';
import { createUploads } from '@acs/uploads';
import { fsStore } from '@acs/uploads/fs';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { controlsIn, forgeSecrets, HOSTILE, leaksIn, PLAIN, stranger } from './hostile.js';

const [MASTER, DATA_KEY] = [sampleBytes(32, 71), sampleBytes(32, 72)];
const secrets = [MASTER, DATA_KEY, PLAIN];
const spelt = (encoding) => Buffer.from(MASTER).toString(encoding);

const master = rawKey(MASTER);
const generate = async (call) => ({ dataKey: DATA_KEY.slice(), ...(await master.wrap(DATA_KEY, call)) });
const cipher = createCipher({ keys: { ...master, generate }, cache: {} });
const context = { [HOSTILE]: HOSTILE };
const [sealed, foreign] = [await cipher.encrypt(PLAIN, { context }), await stranger.encrypt(PLAIN, { context })];

const keyset = await generateKeyset(cipher);
secrets.push(
  Buffer.from(
    JSON.parse(Buffer.from(await cipher.decrypt(Buffer.from(keyset, 'base64url'), { context: { acs: 'keyset' } })))
      .keys[0].key,
    'base64url',
  ),
);
const fields = createFields({ cipher, keyset });
await fields.load();
const column = (options) => fields.column({ table: 'users', column: 'email', ...options });
const echo = (value) => JSON.parse(value);
const codecs = {
  lockbox: (options) => lockbox({ key: MASTER, ...options }),
  attrEncrypted: (options) => attrEncrypted({ key: MASTER, ...options }),
  activeRecord: (options) => activeRecord({ key: MASTER, keyDerivationSalt: 'salt', hashDigest: 'SHA1', ...options }),
};
const links = createLinks({ url: 'http://localhost/', secrets: [{ id: '1', secret: MASTER }] });

/** A storage that holds a good file, a damaged one, a stranger's and plaintext, all under hostile names. */
async function stocked(driver = memoryDriver()) {
  const stock = { good: sealed, damaged: flip(sealed, -1), foreign, plain: Buffer.from(PLAIN) };
  for (const [name, bytes] of Object.entries(stock)) await driver.write(name + HOSTILE, [bytes], { metadata: {} });
  return createStorage({ driver, cipher });
}
const read = async (name, options) => (await (await stocked()).get(name + HOSTILE, options)).text();

async function uploading() {
  const uploads = createUploads({ storage: await stocked(), store: fsStore({ root: temporaryFolder() }) });
  const { id } = await uploads.create(HOSTILE, { size: 30, context });
  await uploads.append(id, 0, PLAIN);
  return { uploads, id };
}

async function secretsFile(content) {
  const file = `${temporaryFolder()}/${HOSTILE}`;
  writeFileSync(file, await forgeSecrets(cipher, [HOSTILE.replace(/\s/g, '')], content));
  return file;
}

function expectDiscreet(error) {
  expect(error.name).toBe('AcsError');
  expect(leaksIn(error, secrets)).toEqual([]);
  // This is what console.error writes, causes included.
  expect(controlsIn(inspect(error, { depth: null }))).toEqual([]);
}

test('the search finds a secret however it is held', () => {
  const held = [
    MASTER,
    Buffer.from(MASTER),
    MASTER.slice().buffer,
    [...MASTER],
    ...['hex', 'base64', 'base64url'].map(spelt),
  ];
  for (const value of [...held, btoa(`a${PLAIN}`), PLAIN]) {
    expect(leaksIn(new Error('outer', { cause: new Error('inner', { cause: { value } }) }), secrets)).not.toEqual([]);
  }
  expect(controlsIn(HOSTILE)).toHaveLength(8);
});

test.each(
  Object.entries({
    'a key with a typo': () => rawKey(`${spelt('base64')}!`, { name: HOSTILE }),
    'a key that is too long': () => rawKey(`${spelt('hex')}00`),
    "a key as a variable's name": () => envKey(spelt('hex')),
    'a key as a provider': () => createCipher({ keys: spelt('base64') }),
    'a key as an age identity': () => ageKey({ identity: spelt('base64') }),
    'a key as a keyset': () => describeKeyset(cipher, spelt('base64url')),
    "a key as a keyset's id": () => promoteKey(cipher, keyset, spelt('hex')),
    'a short link secret': () => createLinks({ url: '/', secrets: [{ id: HOSTILE, secret: MASTER.subarray(1) }] }),
    'a source that is not bytes': () => cipher.encrypt({ PLAIN }),
    'a chunk that is not bytes': () => cipher.encrypt([PLAIN]),
    'decrypting plaintext': () => cipher.decrypt(Buffer.from(PLAIN)),
    'a damaged segment': () => cipher.decrypt(flip(sealed, -1)),
    'a file cut short': () => cipher.decrypt(sealed.subarray(0, -1)),
    'trailing bytes': () => cipher.decrypt(Buffer.concat([sealed, Buffer.from(PLAIN)])),
    'another context': () => cipher.decrypt(sealed, { context: { [HOSTILE]: PLAIN } }),
    'another size': () => cipher.decrypt(sealed, { expectedSize: 1 }),
    "a stranger's slot": () => cipher.decrypt(foreign),
    'a missing object': () => read('missing'),
    'a damaged object': () => read('damaged'),
    'a plaintext object': () => read('plain'),
    'a range past the end': () => read('good', { range: { offset: 99 } }),
    'a bad key': async () => (await stocked()).put(`../${HOSTILE}`, PLAIN),
    'a bad type': async () => (await stocked()).put('a', PLAIN, { contentType: HOSTILE }),
    'bad metadata': async () => (await stocked()).put('a', PLAIN, { metadata: context }),
    'a wrong size': async () => (await stocked()).put('a', PLAIN, { size: 1 }),
    'an object that exists': async () => (await stocked()).put(`good${HOSTILE}`, PLAIN, { ifAbsent: true }),
    'a file as a folder': async () =>
      (await stocked(fsDriver({ root: temporaryFolder() }))).put(`good${HOSTILE}/a`, PLAIN),
    'an upload at another offset': () => uploading().then(({ uploads, id }) => uploads.append(id, 25, PLAIN)),
    'an upload that overflows': () => uploading().then(({ uploads, id }) => uploads.append(id, PLAIN.length, PLAIN)),
    'an unfinished upload': () => uploading().then(({ uploads, id }) => uploads.complete(id)),
    'a value of another type': () => column({ type: 'number' }).encrypt(PLAIN),
    'a value of another column': () => column({ column: HOSTILE }).decrypt(column().encrypt(PLAIN)),
    'a value in plaintext': () => column().decrypt(PLAIN),
    'a normaliser that throws': () => column({ deterministic: true, normalize: echo }).encrypt(PLAIN),
    'an earlier scheme that throws': () => column({ previous: [{ decrypt: echo }] }).decrypt(PLAIN),
    'a write-only value in plaintext': () => fields.writeOnlyColumn({ table: 'a', column: 'b', cipher }).decrypt(PLAIN),
    'a Lockbox value of another type': () => codecs.lockbox({ type: 'json' }).decrypt(codecs.lockbox().encrypt(PLAIN)),
    'a Lockbox key with a typo': () => lockbox({ key: `${spelt('hex')}!` }),
    'an attr_encrypted key as hex': () => attrEncrypted({ key: spelt('hex') }),
    'an attr_encrypted value that is no Marshal': () =>
      codecs.attrEncrypted({ marshal: true }).decrypt(codecs.attrEncrypted().encrypt(PLAIN)),
    'an Active Record value in plaintext': () => codecs.activeRecord().decrypt(`{${PLAIN}`),
    'an Active Record value of a strange encoding': () => {
      const message = JSON.parse(codecs.activeRecord().encrypt(PLAIN));
      return codecs
        .activeRecord()
        .decrypt(JSON.stringify({ ...message, h: { ...message.h, e: btoa('\x1b[2J\nFORGED') } }));
    },
    'a secret with an open quote': async () => loadEnv({ cipher, file: await secretsFile(`A="${PLAIN}`) }),
    'secrets under another key': async () => loadEnv({ cipher: stranger, file: await secretsFile(`A=${PLAIN}`) }),
  }),
)('the error for %s', async (_name, provoke) => expectDiscreet(await failureOf(provoke)));

test('objects that have been used, and reports, show no key or plaintext', async () => {
  const files = await stocked(fsDriver({ root: temporaryFolder() }));
  const [file, opened, email] = [
    await files.get(`good${HOSTILE}`),
    await cipher.open(sealed),
    column({ blindIndex: true }),
  ];
  const readers = Object.values(codecs).map((codec) => codec());
  for (const scheme of [email, ...readers]) expect(scheme.decrypt(scheme.encrypt(PLAIN))).toBe(PLAIN);
  const rows = rowFunctions({ email: column() });
  const results = [];
  const onResult = (result) => results.push(result);
  const reports = [
    await audit(files, { verify: true, onResult }),
    await rotate(files, { force: true, onResult }),
    await migrate(files, { freshKey: true, onResult }),
    await describeKeyset(cipher, keyset),
    await links.sign('a', { expiresInSeconds: 1 }),
  ];
  const streams = [await cipher.encryptStream(PLAIN), await cipher.decryptStream(sealed), await opened.read()];
  const objects = {
    master,
    cipher,
    files,
    file,
    opened,
    streams,
    fields,
    email,
    rows,
    readers,
    links,
    reports,
    results,
  };
  for (const [name, object] of Object.entries({ ...objects, ...(await uploading()) }))
    expect(leaksIn(object, secrets), name).toEqual([]);
  const errors = results.flatMap(({ error }) => error ?? []);
  expect(errors).toHaveLength(5);
  errors.forEach(expectDiscreet);
});

test("serveFile keeps a store's text out of its headers, and says nothing when it fails", async () => {
  const driver = memoryDriver();
  const files = await stocked(driver);
  const request = new Request('http://localhost/');
  for (const contentType of [
    HOSTILE,
    `text/plain; a="\u202e"`,
    'text/plain; a="\x1b[2J\x9b"',
    'text/plain; a="\r\nFORGED"',
  ]) {
    await driver.write(HOSTILE, [sealed], { contentType, metadata: context });
    const response = await serveFile(request, files, HOSTILE);
    expect([response.status, await response.text()]).toEqual([200, PLAIN]);
    expect([...response.headers].join()).toMatch(/^[ -~]+$/);
  }
  for (const name of ['damaged', 'foreign', 'plain']) {
    const errors = [];
    const response = await serveFile(request, files, name + HOSTILE, { onError: (error) => errors.push(error) });
    expect([response.status, await response.text()]).toEqual([500, '']);
    expectDiscreet(errors[0]);
  }
});

const [aws, gcp, azure, vault] = await Promise.all([startAwsKms(), startGcpKms(), startAzureKeyVault(), startVault()]);
afterAll(() => Promise.all([aws, gcp, azure, vault].map((service) => service.close())));
const JSON_TYPE = { 'content-type': 'application/json' };

/** An error in the shape that each of the services gives. */
function refusal(said, kind = 'Refused') {
  const error = { code: kind, status: kind, message: said };
  return JSON.stringify({ __type: kind, message: said, errors: [said], error });
}

const repeating = (status, shape) => async (request, response) =>
  response.writeHead(status, JSON_TYPE).end(shape(await text(request)));

/** Changes the true answer, which may hold the data key, and sends it whole. */
const garbling = (change) => (_request, response, next) => {
  const end = response.end.bind(response);
  response.end = (body) => end(change(String(body)));
  return next();
};

describe.each([
  ['AWS KMS', aws, awsKmsKey({ client: aws.client, keyId: aws.createKey() })],
  ['Cloud KMS', gcp, gcpKmsKey({ client: gcp.client, keyName: gcp.createKey() })],
  ['Key Vault', azure, azureKey({ client: azure.client, keyName: azure.createKey(undefined, { type: 'oct-HSM' }) })],
  ['Vault', vault, vaultKey({ url: vault.url, token: vault.token, keyName: vault.createKey() })],
])('the stand-in for %s', (_name, { server }, key) => {
  const call = { context: {} };

  test.each([
    ['refuses in hostile words', 'wrap', faults.answer(403, refusal(HOSTILE, HOSTILE), JSON_TYPE)],
    ['answers with a hostile page', 'unwrap', faults.answer(403, HOSTILE, { 'content-type': 'text/html' })],
    ['quotes the request in a refusal', 'wrap', repeating(403, refusal)],
    ['quotes the request in a page', 'wrap', repeating(403, (body) => `Blocked: ${body}`)],
    ['quotes the request as its answer', 'wrap', repeating(403, String)],
    ['loses the end of its answer', 'unwrap', garbling((body) => body.slice(0, -1))],
    ['loses the end of the key', 'unwrap', garbling((body) => body.replace(/(:"[\w+/-]{30})[\w+/-]{13}=?".*/, '$1'))],
    ['loses the quote before the key', 'unwrap', garbling((body) => body.replace(/:"(?=[\w+/-]{43}=?")/, ':'))],
    ['drops the connection', 'wrap', faults.reset],
  ])('%s', async (_fault, method, fault) => {
    const slot = { provider: key.id, ...(await key.wrap(DATA_KEY, call)) };
    onTestFinished(server.reset);
    server.fail(fault);
    expectDiscreet(await failureOf(key[method](method === 'wrap' ? DATA_KEY : slot, call)));
    expect(leaksIn(key, secrets)).toEqual([]);
  });
});
