// Runs each job in the manual's table of permissions against a stand-in that allows only what its row lists.

import { readFileSync } from 'node:fs';
import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { audit, migrate, rotate } from '@acs/rotation';
import { createStorage } from '@acs/storage';
import { codeOf, join, sampleBytes, toArray } from '@acs/testkit';
import { faults } from '@acs/testkit/server';
import { describe, expect, test } from 'vitest';
import { bodyOf, errorAnswer, isCommit, isPart, large, standIn, using } from './setup.js';

const page = readFileSync(new URL('../../../docs/storage/s3.md', import.meta.url), 'utf8');
const section = page.split('\n## ').find((text) => text.startsWith('Permissions'));
const actionsIn = (text, service = 's3') => text.match(new RegExp(`(?<=\`)${service}:\\w+`, 'g')) ?? [];
const rows = Array.from(section.matchAll(/^\| (\w.*?) \|(.*s3:.*?)\|(.*)\|$/gm), ([, job, anywhere, scratch]) => ({
  job,
  grants: [
    ...actionsIn(anywhere).map((action) => ({ action, prefix: '' })),
    ...actionsIn(scratch).map((action) => ({ action, prefix: '.acs/scratch/' })),
  ],
}));

const newKey = rawKey(sampleBytes(32, 3));
const oldKey = rawKey(sampleBytes(32));
const tags = { a: 'b' };
const begin = ({ multipart }, key) => multipart.begin(key, { metadata: {} });

/** Each job prepares with all permissions, calls `restrict`, and checks everything that the manual promises of it. */
const jobs = {
  async Read({ files }, restrict) {
    await files.put('a', 'text');
    restrict();
    expect(await (await files.get('a', { range: { offset: 1 } })).text()).toBe('ext');
    expect(await files.exists('missing')).toBe(false);
  },
  async Write({ files, driver, store }, restrict) {
    restrict();
    await files.put('small', 'text', { ifAbsent: true, metadata: { a_b: 'c' } });
    await files.put('large', large);
    const failing = bodyOf(join(large, large), () => Promise.reject(new Error('Stopped.')));
    await expect(driver.write('a', failing, { metadata: {} })).rejects.toThrow('Stopped.');
    expect(store.uploads.size).toBe(0);
  },
  async 'Write with `tags`'(s3, restrict) {
    await jobs.Write({ ...using(s3, { ...s3.options, tags }) }, restrict);
    expect(s3.store.objects.get('large').tags).toEqual([['a', 'b']]);
  },
  async 'Detect a competing write'({ files, server, store }, restrict) {
    await files.put('a', 'first');
    restrict();
    for (const interfere of [() => files.put('a', 'later'), () => store.objects.delete('a')]) {
      const overtake = async () => {
        for (const upload of store.uploads.values()) upload.overtaken = true;
        await interfere();
      };
      server.fail(faults.after(overtake), { when: isCommit, times: 1 });
      expect(await codeOf(files.put('a', large))).toBe('conflict');
    }
  },
  async List({ files }, restrict) {
    await files.put('a', '');
    restrict();
    expect(await toArray(files.list({ thorough: true }))).toHaveLength(1);
  },
  async Delete({ files, store }, restrict) {
    await files.put('a', '');
    restrict();
    await files.delete('a');
    expect(store.objects.size).toBe(0);
  },
  async Copy(s3, restrict) {
    await using(s3, { ...s3.options, tags }).files.put('a', 'text');
    restrict();
    await s3.files.copy('a', 'b', { ifAbsent: true });
    expect(s3.store.objects.get('b').tags).toEqual([['a', 'b']]);
  },
  async 'Rotate or migrate'(s3, restrict) {
    const { driver } = using(s3, { ...s3.options, tags });
    const old = (header) => createStorage({ driver, cipher: createCipher({ keys: oldKey }), header });
    for (const key of ['small', 'busy']) await old('inline').put(key, 'text');
    await old('inline').put('large', large);
    await old('metadata').put('detached', 'text');
    await driver.write('plain', bodyOf(Uint8Array.of(1)), { metadata: {} });
    await begin(driver, 'busy');
    restrict();
    const cipher = createCipher({ keys: newKey, previousKeys: [oldKey] });
    const files = createStorage({ driver: s3.driver, cipher, readPlaintext: true });
    expect(await rotate(files)).toMatchObject({ rotated: 3, failed: 1 });
    expect(await migrate(files, { only: ['plain'] })).toMatchObject({ migrated: 1, failed: 0 });
    expect(Array.from(s3.store.objects.values(), (entry) => entry.tags.length)).toEqual([1, 1, 1, 1, 1]);
    s3.server.fail(errorAnswer(400, 'InvalidRequest'), { when: isPart(1) });
    expect(await rotate(files, { only: ['large'], force: true })).toMatchObject({ failed: 1 });
    expect(s3.store.uploads.size).toBe(1);
  },
  async Audit({ files, server, store }, restrict) {
    store.versioning = true;
    await files.put('a', 'text');
    restrict();
    server.reset();
    const refused = [];
    const { allows } = store;
    store.allows = (...need) => allows(...need) || refused.push(need) < 0;
    expect(await audit(files, { dependsOn: newKey })).toMatchObject({ dependsOnKey: 'no' });
    expect(refused).toEqual([]);
  },
  async Sweep({ driver, write, store }, restrict) {
    await begin(driver, 'a');
    await write('.acs/scratch/left', Uint8Array.of(1));
    restrict();
    expect(await driver.sweep({ before: new Date(Date.now() + 5000) })).toBe(2);
    expect(store.objects.size + store.uploads.size).toBe(0);
  },
};

/** A row such as `Copy: Read and Write, plus` also has the permissions of the rows that it names. */
async function run({ job }, grants, options = {}) {
  const s3 = await standIn(options);
  const [name, ...bases] = job.split(/: | and |, plus/);
  await jobs[name]({ ...s3, options }, () => {
    const all = [...grants, ...rows.filter((row) => bases.includes(row.job)).flatMap((row) => row.grants)];
    s3.store.allows = (action, key) => all.some((grant) => grant.action === action && key.startsWith(grant.prefix));
  });
}

test('the table has a row for each job', () => {
  expect(rows.map(({ job }) => job.split(': ')[0])).toEqual(Object.keys(jobs));
});

describe.each(rows)('$job', (row) => {
  test('works with what is listed, and with what the manual adds for SSE-KMS', async () => {
    await run(row, row.grants);
    const kms = actionsIn(section, 'kms').map((action) => ({ action, prefix: '' }));
    await run(row, [...row.grants, ...kms], { serverSideEncryption: 'aws:kms' });
  });

  test.each(row.grants)('needs $action', async (grant) => {
    await expect(
      run(
        row,
        row.grants.filter((other) => other !== grant),
      ),
    ).rejects.toThrow();
  });
});
