import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';
import { sampleBytes } from '@acs/testkit';
import { repositoryRoot, temporaryFolder } from '@acs/testkit/node';
import { createUploads } from '@acs/uploads';
import { fsStore } from '@acs/uploads/fs';
import { expect, test } from 'vitest';

/** Lays out a stored fixture in a new folder. */
function restore(name) {
  const { masterKey, tree } = JSON.parse(
    readFileSync(`${repositoryRoot}/packages/testkit/vectors/stored/${name}.json`, 'utf8'),
  );
  const folder = temporaryFolder();
  for (const [path, content] of Object.entries(tree)) {
    if (content === null) mkdirSync(`${folder}/${path}`);
    else writeFileSync(`${folder}/${path}`, content, 'base64');
  }
  const storage = createStorage({
    driver: fsDriver({ root: `${folder}/files` }),
    cipher: createCipher({ keys: rawKey(masterKey) }),
  });
  return { storage, uploads: createUploads({ storage, store: fsStore({ root: `${folder}/uploads` }) }) };
}

test('files on disk that were stored earlier still open, and an upload that was begun then still finishes', async () => {
  const { storage, uploads } = restore('disk');
  const plaintext = sampleBytes(2500);
  await uploads.append('unfinished', 1500, plaintext.subarray(1500));
  await uploads.complete('unfinished');
  for (const key of ['v1', 'v2', 'upload']) {
    const { contentType, metadata, bytes } = await storage.get(key);
    expect([contentType, metadata, await bytes()]).toEqual(['video/mp4', { owner: 'ada' }, plaintext]);
  }
});

test('an upload of version 1 that was begun earlier still finishes, as version 1', async () => {
  const { storage, uploads } = restore('upload-v1');
  const plaintext = sampleBytes(2500);
  await uploads.append('unfinished', 1500, plaintext.subarray(1500));
  await uploads.complete('unfinished');
  const { encryption, contentType, bytes } = await storage.get('upload');
  expect([encryption.version, contentType, await bytes()]).toEqual([1, 'video/mp4', plaintext]);
});
