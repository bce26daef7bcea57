// The command, the reference app and the Worker, given a store and servers that are full of hostile text.

import { format } from 'node:util';
import { generateKeyset } from '@acs/fields';
import { fsDriver } from '@acs/storage-fs';
import { flip, until } from '@acs/testkit';
import { temporaryFolder } from '@acs/testkit/node';
import { launchChromium } from '@acs/testkit/runtimes';
import { faults, startServer } from '@acs/testkit/server';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { startLocally } from '../apps/edge/src/local.js';
import worker, { linksOf } from '../apps/edge/src/worker.js';
import { rotateKeys, start } from '../apps/express/test/start.js';
import { cipher, KEY, workspace } from '../packages/cli/test/run.js';
import { controlsIn, forgeSecrets, HOSTILE, leaksIn, PLAIN, stranger } from './hostile.js';

const [GOOD, DAMAGED, FOREIGN, BARE] = ['good', 'damaged', 'foreign', 'bare'].map((name) => name + HOSTILE);
const seal = (by, key) => by.encrypt(PLAIN, { context: { key, [HOSTILE]: HOSTILE } });
const stock = {
  [GOOD]: await seal(cipher, GOOD),
  [DAMAGED]: flip(await seal(cipher, DAMAGED), -1),
  [FOREIGN]: await seal(stranger, FOREIGN),
  [BARE]: Buffer.from(PLAIN),
};

async function fill(root) {
  const attributes = { contentType: `image/png; a="${HOSTILE}"`, metadata: { [HOSTILE]: HOSTILE } };
  for (const [key, bytes] of Object.entries(stock)) await fsDriver({ root }).write(key, [bytes], attributes);
}

function expectHarmless(output) {
  expect(controlsIn(output)).toEqual([]);
  expect(leaksIn(output, [Buffer.from(KEY, 'base64'), PLAIN])).toEqual([]);
}

describe('acs', async () => {
  const files = {
    keyset: await generateKeyset(cipher),
    'foreign-keyset': Buffer.from(await stranger.encrypt('{}', { context: { acs: 'keyset' } })).toString('base64url'),
    '.env.acs': await forgeSecrets(cipher, [HOSTILE.replace(/[\r\n]/g, '')], `A=${PLAIN}`),
    'foreign.acs': await forgeSecrets(stranger, ['env:OTHER'], `A=${PLAIN}`),
    'bad.env': `${PLAIN} ${HOSTILE}`,
    'bad.yml': `${JSON.stringify(HOSTILE)}: ${PLAIN}`,
  };

  /** Runs a command line, in which a word in capitals stands for that constant or stored file. */
  async function run(line, variables) {
    const places = { GOOD, DAMAGED, FOREIGN, BARE, MISSING: HOSTILE };
    const word = (text) => (places[text] ? `store/${places[text]}` : ({ HOSTILE, KEY }[text] ?? text));
    const at = workspace(files, variables);
    await fill(at.path('store'));
    const { status, stdout, stderr } = await at.start(...line.split(' ').map(word)).ended;
    expectHarmless(stdout + stderr);
    if (line.endsWith('--json')) for (const row of stdout.split('\n').filter(Boolean)) JSON.parse(row);
    return { status, output: stdout + stderr };
  }

  const ESCAPED = '\\u001b[2J';
  test.each([
    ['keygen -o GOOD', 1, ESCAPED],
    ['encrypt MISSING -o out', 1, ESCAPED],
    ['encrypt BARE -o out --key KEY', 2, 'never take the key'],
    ['decrypt FOREIGN -o out', 1, ESCAPED],
    ['decrypt DAMAGED -o -', 1, 'damaged'],
    ['decrypt BARE -o -', 1, 'not an ACS file'],
    ['inspect FOREIGN', 0, ESCAPED],
    ['inspect FOREIGN --json', 0, ESCAPED],
    ['inspect BARE', 1, ESCAPED],
    ['verify GOOD', 0, ESCAPED],
    ['verify FOREIGN', 1, ESCAPED],
    ['put BARE GOOD', 1, ESCAPED],
    ['get FOREIGN -o out', 1, ESCAPED],
    ['get GOOD -o BARE', 1, ESCAPED],
    ['ls store', 0, ESCAPED],
    ['ls store --json', 0, ESCAPED],
    ['rm MISSING', 1, ESCAPED],
    ['rotate store --force', 1, ESCAPED],
    ['rotate store --force --json', 1, ESCAPED],
    ['migrate store --fresh-key', 1, ESCAPED],
    ['migrate store --fresh-key --json', 1, ESCAPED],
    ['migrate store --expected-sizes bad.env', 1, 'Line 1'],
    ['audit store', 0, ESCAPED],
    ['audit store --verify --json', 1, ESCAPED],
    ['sweep GOOD --json', 2, ESCAPED],
    ['keyset create GOOD', 1, ESCAPED],
    ['keyset list keyset --json', 0, 'primary'],
    ['keyset list foreign-keyset', 1, ESCAPED],
    ['keyset add foreign-keyset', 1, ESCAPED],
    ...['promote', 'retire', 'destroy'].map((change) => [`keyset ${change} keyset HOSTILE`, 1, '\\u001b[2j']),
    ['env encrypt bad.env --file new', 1, 'Line 1'],
    ['env encrypt bad.yml --file new', 1, 'Line 1'],
    ['env decrypt --file foreign.acs', 1, ESCAPED],
    ['env edit', 1, ESCAPED],
    ['env get HOSTILE', 1, ESCAPED],
    [`env set B ${PLAIN}`, 1, ESCAPED],
    ['env run HOSTILE', 127, ESCAPED],
    ['env recipients', 0, ESCAPED],
    ['HOSTILE', 2, ESCAPED],
  ])('%s', async (line, status, said) => {
    expect(await run(line)).toEqual({ status, output: expect.stringContaining(said) });
  });

  const inXml = HOSTILE.replace('<', '&lt;');
  const xml = `<Error><Code>${inXml}</Code><Message>${inXml}</Message></Error>`;
  const json = JSON.stringify({ __type: HOSTILE, message: HOSTILE, errors: [HOSTILE], error: { message: HOSTILE } });
  test.each([
    ['ls s3://files/', 'xml', xml],
    ['ls az://files/', 'xml', xml],
    ['ls gs://files/', 'json', json],
    ['encrypt BARE -o out --key aws-kms:alias/files', 'json', json],
    ['encrypt BARE -o out --key vault:files', 'json', json],
  ])('%s, refused by a stand-in', async (line, type, body) => {
    const { url, close } = await startServer(faults.answer(403, body, { 'content-type': `application/${type}` }));
    onTestFinished(close);
    const variables = {
      AWS_ENDPOINT_URL: url,
      AWS_REGION: 'us-east-1',
      AWS_ACCESS_KEY_ID: 'dummy',
      AWS_SECRET_ACCESS_KEY: 'dummy',
      AZURE_STORAGE_CONNECTION_STRING: `DefaultEndpointsProtocol=http;AccountName=a;AccountKey=AAAA;BlobEndpoint=${url}/a`,
      STORAGE_EMULATOR_HOST: url,
      VAULT_ADDR: url,
      VAULT_TOKEN: 'dummy',
    };
    expect(await run(line, variables)).toEqual({ status: 1, output: expect.stringContaining('\\u202e') });
  });
});

describe('the reference app', () => {
  async function stocked() {
    const cwd = temporaryFolder();
    await fill(`${cwd}/.acs-data`);
    return start(cwd, { ACTIVE_CIPHER_MASTER_KEY: KEY });
  }

  test('in its answers, headers and log', async () => {
    const app = await stocked();
    const paths = [GOOD, DAMAGED, FOREIGN, HOSTILE].flatMap((key) =>
      ['GET /files', 'GET /stored', 'POST /links'].map((route) => `${route}/${encodeURIComponent(key)}`),
    );
    for (const request of ['GET /files', ...paths, `PUT /files/..%2F${encodeURIComponent(HOSTILE)}`]) {
      const response = await app.call(...request.split(' '));
      const body = await response.text();
      expect([...response.headers].join()).toMatch(/^[ -~]+$/);
      expect(response.headers.get('x-content-type-options')).toBe('nosniff');
      expect(response.headers.get('content-type') ?? '').toMatch(/^$|^application\/(json|octet-stream)/);
      if (request === paths[0]) expect(body).toBe(PLAIN);
      else expectHarmless(body);
    }
    expect((await app.json('GET', '/files')).map(({ key }) => key)).toEqual(Object.keys(stock).sort());
    expect(await rotateKeys(app)).toMatchObject({ failed: 1 });
    await until(() => app.log().includes('was not rotated'));
    expectHarmless(app.log());
  });

  test('on its page, in Chromium', async () => {
    const { origin, token } = await stocked();
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const prompts = [];
    page.on('dialog', (dialog) => prompts.push(dialog.message()) && dialog.dismiss());
    async function expectOnlyText(selector) {
      const part = page.locator(selector).filter({ hasText: '<img src=x' }).first();
      await part.waitFor();
      expectHarmless(await part.evaluate((element) => element.outerHTML));
      expect(await page.locator('[onerror]').count()).toBe(0);
    }

    await page.goto(`${origin}/#token=${token}`);
    await expectOnlyText('#files');
    for (const name of ['Inspect foreign', 'Inspect good', 'Share good', 'Preview good']) {
      await page.getByRole('button', { name }).click();
      await expectOnlyText('dialog[open]');
      await page.keyboard.press('Escape');
    }
    await page.getByRole('button', { name: 'Delete foreign' }).click();
    await page.route('**/uploads', (route) => route.abort());
    await page.setInputFiles('[type=file]', { name: HOSTILE, mimeType: 'text/html', buffer: Buffer.from('x') });
    await expectOnlyText('#uploads');
    expect(prompts).toEqual([expect.stringMatching(/^Delete foreign[ -~]+$/)]);
  });
});

describe("the Worker's log", () => {
  test('on workerd, for a hostile header', async () => {
    const log = [];
    const collect = (stream) => stream.setEncoding('utf8').on('data', (text) => log.push(text));
    const handleRuntimeStdio = (...streams) => streams.map(collect);
    const { url, env, stop } = await startLocally(
      { MASTER_KEY: KEY, LINK_SECRETS: `1:${KEY}` },
      { handleRuntimeStdio },
    );
    onTestFinished(stop);
    await env.BUCKET.put(FOREIGN, stock[FOREIGN]);
    const response = await fetch(await linksOf(env, url).sign(FOREIGN, { expiresInSeconds: 600 }));
    expect([response.status, await response.text()]).toEqual([500, '']);
    await until(() => log.join('').includes('Add that as a key'));
    expectHarmless(log.join(''));
  });

  test('for a stand-in bucket that fails in hostile words', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => logged.mockRestore());
    const fail = () => Promise.reject(new Error(HOSTILE));
    const BUCKET = { get: fail, head: fail, put: fail, createMultipartUpload: fail };
    const env = { BUCKET, MASTER_KEY: KEY, LINK_SECRETS: `1:${KEY}` };
    const link = await linksOf(env, 'http://localhost/').sign('a', { expiresInSeconds: 600 });
    expect((await worker.fetch(new Request(link), env)).status).toBe(500);
    expect(logged).toHaveBeenCalledOnce();
    expectHarmless(format(...logged.mock.calls[0]));
  });
});
