// Proves the table of least permissions in the manual, on a stand-in that allows only what a row lists.

import { readFileSync } from 'node:fs';
import { createCipher } from '@acs/crypto';
import { addKey, generateKeyset } from '@acs/fields';
import { awsKmsKey } from '@acs/provider-aws-kms';
import { rawKey } from '@acs/provider-env';
import { audit, migrate, rotate } from '@acs/rotation';
import { createStorage, memoryDriver } from '@acs/storage';
import { failureOf, sampleBytes } from '@acs/testkit';
import { startAwsKms } from '@acs/testkit/aws-kms';
import { repositoryRoot } from '@acs/testkit/node';
import { createUploads } from '@acs/uploads';
import { afterAll, expect, test } from 'vitest';

const kms = await startAwsKms();
afterAll(kms.close);
const ireland = kms.connect({ region: 'eu-west-1' });
const local = rawKey(sampleBytes(32));
const key = (keyId) => awsKmsKey({ client: keyId.includes('eu-west-1') ? ireland : kms.client, keyId });

const page = readFileSync(`${repositoryRoot}/docs/keys/aws-kms.md`, 'utf8');
const rows = page
  .split(/^## /m)
  .find((section) => section.startsWith('Least permissions'))
  .match(/^\|.*\|$/gm)
  .slice(2)
  .map((row) => row.split('|').slice(1, -1))
  .map(([job, ...cells]) => [job.trim(), cells.map((cell) => cell.match(/(?<=kms:)\w+/g) ?? [])]);

/** Runs rotate, migrate or audit, and throws the error of an object that fails. */
function strictly(task, files, options = {}) {
  return task(files, { ...options, onResult: ({ error }) => error && Promise.reject(error) });
}

async function rotates(files, options = {}) {
  expect(await strictly(rotate, files, options)).toMatchObject({ rotated: 1 });
}

function aliasOf(arn) {
  const alias = `alias/${arn.slice(-12)}`;
  kms.setAlias(alias, arn);
  return key(alias);
}

/**
 * Each job is given the two keys, and `under` for a storage. It starts with one file, written by a cipher with the options
 * that `before` gives, or else under the previous key.
 */
const jobs = {
  Write: { run: ({ under, current }) => under(current).put('b', 'text') },
  "Write, under a cipher's second or later AWS key": {
    run: ({ under, current }) => under([key(kms.createKey()), current]).put('b', 'text'),
  },
  'Read, or audit with `verify`': {
    alsoUnderCurrent: true,
    async run({ during }) {
      for (const name of ['a', 'current']) expect(await (await during.get(name)).text()).toBe('text');
      await strictly(audit, during, { verify: true });
    },
  },
  Audit: {
    async run({ during, previous }) {
      expect((await strictly(audit, during, { dependsOn: previous })).dependsOnKey).toBe('yes');
    },
  },
  'Take a resumable upload': {
    async run({ during }) {
      const uploads = createUploads({ storage: during });
      const { id } = await uploads.create('b', { size: 4 });
      await uploads.append(id, 0, 'text');
      await uploads.complete(id);
    },
  },
  'Make or change a keyset': {
    async run({ current }) {
      const cipher = createCipher({ keys: current });
      await addKey(cipher, await generateKeyset(cipher));
    },
  },
  Migrate: {
    run: async ({ during }) =>
      expect(await strictly(migrate, during, { freshKey: true })).toMatchObject({ migrated: 1 }),
  },
  'Rotate within a Region': {
    async run({ during }) {
      await rotates(during);
      expect(await strictly(rotate, during)).toMatchObject({ current: 1 });
    },
  },
  'Rotate version 1 files, more than once': {
    before: ({ previous }) => ({ keys: previous, format: 1 }),
    async run({ during }) {
      await rotates(during);
      expect(await strictly(rotate, during)).toMatchObject({ current: 1 });
    },
  },
  'Rotate with `force`': {
    before: ({ current }) => ({ keys: current }),
    run: ({ under, current }) => rotates(under(current), { force: true }),
  },
  'Rotate from another Region': { region: 'eu-west-1', run: ({ during }) => rotates(during) },
  'Rotate from another provider': {
    before: () => ({ keys: local }),
    run: ({ under, current }) => rotates(under(current, local)),
  },
  'Rotate to another provider': { run: ({ under, previous }) => rotates(under(local, previous)) },
  'Rotate to remove one of two keys': {
    before: ({ current, previous }) => ({ keys: [current, previous] }),
    run: ({ during }) => rotates(during),
  },
  'Rotate between aliases': { run: ({ under, arns }) => rotates(under(...arns.map(aliasOf))) },
};

async function attempt({ before, run, region, alsoUnderCurrent }, permissions) {
  const arns = [kms.createKey(), kms.createKey({ region })];
  const [current, previous] = arns.map(key);
  const driver = memoryDriver();
  const storage = (options) => createStorage({ driver, cipher: createCipher(options) });
  const under = (keys, previousKeys?) => storage({ keys, previousKeys });
  await storage(before?.({ current, previous }) ?? { keys: previous }).put('a', 'text');
  if (alsoUnderCurrent) await under(current).put('current', 'text');
  for (const [at, arn] of arns.entries()) kms.allowed.set(arn, permissions[at]);
  await run({ under, arns, current, previous, during: under(current, previous) });
}

test('the table has a row for each job', () => {
  expect(rows.map(([job]) => job)).toEqual(Object.keys(jobs));
});

test.each(rows)('%s: what the table lists is enough, and all of it is needed', async (job, permissions) => {
  await attempt(jobs[job], permissions);
  for (const [at, listed] of permissions.entries()) {
    for (const permission of listed) {
      const fewer = permissions.with(
        at,
        listed.filter((other) => other !== permission),
      );
      expect((await failureOf(attempt(jobs[job], fewer))).message).toContain(`perform kms:${permission}`);
    }
  }
});
