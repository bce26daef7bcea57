// Plays the application, for two Workers: one that has only a link key, and one that has a master key.

import { createCipher } from '@acs/crypto';
import { awsKmsKey } from '@acs/provider-aws-kms';
import { createStorage } from '@acs/storage';
import { r2Driver } from '@acs/storage-r2';
import { startAwsKms } from '@acs/testkit/aws-kms';
import { newSecret, startLocally } from './local.js';
import { filesOf, keyLinksOf, linksOf } from './worker.js';

const KEY = 'samples/hello.txt';
const TEXT = 'Node encrypted this file into R2, and a Worker has just decrypted it.\n';
const contentType = 'text/plain; charset=utf-8';
const expiresInSeconds = 3600;

async function makeKeyLink(): Promise<string> {
  const [{ env, url }, kms] = await Promise.all([startLocally({ LINK_KEY: newSecret() }), startAwsKms()]);
  const cipher = createCipher({ keys: awsKmsKey({ client: kms.client, keyId: kms.createKey() }) });
  const files = createStorage({ driver: r2Driver({ bucket: env.BUCKET }), cipher });
  await files.put(KEY, TEXT, { contentType });
  return keyLinksOf(env, url).sign(files, KEY, { expiresInSeconds }).finally(kms.close);
}

async function makeSignedLink(): Promise<string> {
  const { env, url } = await startLocally({ MASTER_KEY: newSecret(), LINK_SECRETS: `1:${newSecret()}` });
  await filesOf(env).put(KEY, TEXT, { contentType });
  return linksOf(env, url).sign(KEY, { expiresInSeconds });
}

const [keyLink, signedLink] = await Promise.all([makeKeyLink(), makeSignedLink()]);
console.log(`Two Workers are running until you press Ctrl+C. These links last an hour.

A key link. The file's master key is in a stand-in for AWS KMS, which has stopped. Its Worker has only a link key:
${keyLink}

A signed link. Its Worker has the master key:
${signedLink}`);
