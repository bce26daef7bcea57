// The S3 stand-in, made to follow R2's documented rules for copies and for the rate of writes. The probes are slow there.

import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { rotate } from '@acs/rotation';
import { createStorage } from '@acs/storage';
import { sampleBytes, sha256 } from '@acs/testkit';
import { startS3StandIn } from '@acs/testkit/s3';
import { test } from 'vitest';
import { errorAnswer, large, small, using } from './setup.js';

const [oldKey, newKey] = [1, 2].map((seed) => rawKey(sampleBytes(32, seed)));

async function startR2(onTestFinished, { named, copyCondition }) {
  const s3 = await startS3StandIn();
  onTestFinished(s3.close);
  const written = new Map<string, number>();
  const refused = [];
  s3.server.fail((request, response, next) => {
    const { method, headers } = request;
    const { pathname, searchParams } = new URL(request.url, s3.endpoint);
    if (named) response.setHeader('server', 'cloudflare');
    if (headers['x-amz-copy-source']) {
      delete headers['if-match'];
      const condition = copyCondition && headers['cf-copy-destination-if-match'];
      if (condition) headers['if-match'] = condition;
    }
    if (!(searchParams.has('uploadId') ? method === 'POST' : method === 'PUT' || method === 'DELETE')) return next();
    if (performance.now() - (written.get(pathname) ?? -1000) < 1000) {
      refused.push(pathname);
      return errorAnswer(429, 'TooManyRequests')(request, response, next);
    }
    written.set(pathname, performance.now());
    return next();
  });
  return { ...using(s3), refused };
}

test.concurrent.for([
  { how: "R2's copy condition", named: true, copyCondition: true, bytes: large },
  { how: 'a conditional put', named: true, copyCondition: false, bytes: small },
  { how: "R2's copy condition, when only a 429 shows the limit", named: false, copyCondition: true, bytes: large },
])('a header in metadata is rotated with $how', async ({ bytes, ...rules }, { expect, onTestFinished }) => {
  const { driver, server, refused } = await startR2(onTestFinished, rules);
  const storage = (keys) => createStorage({ driver, cipher: createCipher(keys), header: 'metadata' });
  await storage({ keys: oldKey }).put('a', bytes);
  const before = server.traffic().received;
  expect(await rotate(storage({ keys: newKey, previousKeys: [oldKey] }))).toMatchObject({ rotated: 1, failed: 0 });
  expect(server.traffic().received - before).toBeLessThan(100_000);
  expect(await sha256(await (await storage({ keys: newKey }).get('a')).bytes())).toBe(await sha256(bytes));
  expect(refused.length > 0).toBe(!rules.named);

  const last = server.requests.findLast(({ method, url }) => method === 'PUT' && url.pathname.endsWith('/a'));
  expect(last.headers[rules.copyCondition ? 'cf-copy-destination-if-match' : 'if-match']).toMatch(/^"/);
});
