import { randomBytes } from 'node:crypto';
import { startWorker } from '@acs/testkit/workerd';
import { expect, onTestFinished, test } from 'vitest';
import { blockOf } from './guides.js';

test("the R2 guide's Worker stores ciphertext, and serves the file back", async () => {
  const { miniflare, stop } = await startWorker({
    source: blockOf('storage/r2.md', 'js', 'FixedLengthStream'),
    compatibilityFlags: ['enable_request_signal'],
    r2Buckets: ['BUCKET'],
    bindings: { MASTER_KEY: randomBytes(32).toString('base64') },
  });
  onTestFinished(stop);
  // These requests go to the Worker, whatever their host.
  const send = (url, init?) => miniflare.dispatchFetch(url, init);

  expect(await (await send('http://localhost/a', { method: 'PUT', body: 'hello' })).json()).toMatchObject({ size: 5 });
  const answer = await send('http://localhost/a');
  expect([answer.headers.get('content-length'), await answer.text()]).toEqual(['5', 'hello']);
  expect([(await send('http://localhost/b')).status, (await send('http://127.0.0.1/a')).status]).toEqual([404, 403]);
  const stored = await (await miniflare.getR2Bucket('BUCKET')).get('a');
  expect(await stored.text()).not.toContain('hello');
});
