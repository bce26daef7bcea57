import { awsKmsKey } from '@acs/provider-aws-kms';
import { startAwsKms } from '@acs/testkit/aws-kms';
import { fetchWorker } from '@acs/testkit/workerd';
import { expect, onTestFinished, test } from 'vitest';
import { newSecret, startLocally } from '../src/local.js';
import { filesOf, keyLinksOf, linksOf } from '../src/worker.js';
import { expectKeyLinkToServe } from './key-links.js';
import { secrets } from './set-up.js';

test.each(['inline', 'metadata'])(
  'serves a file under two keys of a KMS stand-in, with its header %s',
  async (header) => {
    const kms = await startAwsKms();
    const keys = [kms.createKey(), kms.createKey()].map((keyId) => awsKmsKey({ client: kms.client, keyId }));
    await expectKeyLinkToServe(keys, { header, stopService: kms.close });
  },
);

test('a Worker with all the secrets serves signed links, key links, and those of the previous link key', async () => {
  const { env, url, stop } = await startLocally({ ...secrets, LINK_KEY: newSecret(), PREVIOUS_LINK_KEY: newSecret() });
  onTestFinished(stop);
  const [files, minute] = [filesOf(env), { expiresInSeconds: 60 }];
  await files.put('a', 'hello');
  for (const link of [
    await linksOf(env, url).sign('a', minute),
    await keyLinksOf(env, url).sign(files, 'a', minute),
    await keyLinksOf({ LINK_KEY: env.PREVIOUS_LINK_KEY }, url).sign(files, 'a', minute),
  ])
    expect(await (await fetchWorker(link)).text()).toBe('hello');
});
