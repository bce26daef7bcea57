// What other servers need must cost Amazon S3 nothing. The client names Amazon's host, and talks to the stand-in.

import { toArray } from '@acs/testkit';
import { expect, test } from 'vitest';
import { standIn, using } from './setup.js';

async function behindHost(endpoint) {
  const s3 = await standIn();
  const { requestHandler } = s3.client.config;
  const handle = (request, options) =>
    requestHandler.handle(
      Object.assign(request, { protocol: 'http:', hostname: '127.0.0.1', port: s3.server.port }),
      options,
    );
  return using(s3, { client: s3.connect({ endpoint, requestHandler: { handle } }) });
}

test('each key is kept apart, and a write or a thorough listing takes one request', async () => {
  const { files, server } = await behindHost('https://s3.eu-west-1.amazonaws.com');
  const keys = ['.uploads/x', '/x', 'd//e', 'd/e', 'dir/', 'k.versions/x', 'u\\v', 'x', 'x/y', 'x__XLDIR__'];
  for (const key of keys) await files.put(key, key, { metadata: { title: 'a  b' } });
  expect((await toArray(files.list({ thorough: true }))).map(({ key }) => key)).toEqual(keys);
  expect(server.requests.map(({ method }) => method)).toEqual([...keys.map(() => 'PUT'), 'GET']);
  for (const key of keys) expect(await (await files.get(key)).text()).toBe(key);
});

test("a load balancer under Amazon's domain is not taken for S3", async () => {
  const { files, server } = await behindHost('https://s3-minio-1.eu-west-1.elb.amazonaws.com');
  for (const key of ['a', 'b']) await files.put(key, '');
  expect(server.requests.map(({ method }) => method)).toEqual(['HEAD', 'PUT', 'PUT']);
});
