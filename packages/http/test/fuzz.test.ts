import { createCipher } from '@acs/crypto';
import { createKeyLinks, createLinks } from '@acs/http';
import { fuzz } from '@acs/testkit';
import { expect, test } from 'vitest';
import { bytesOf, key, plaintext, setUp } from './set-up.js';

test('any range and conditions get a status that is no failure, and the bytes that it states', async () => {
  const { ask, etag, info, errors } = await setUp();
  const dates = [info.lastModified.toUTCString(), 'Sunday, 06-Nov-94 08:49:37 GMT', 'Sun Nov  6 08:49:37 2094'];
  const tags = [etag, `"a,b", W/${etag}`, '*'];
  const conditions = Object.entries({
    'if-range': [etag, ...dates],
    'if-match': tags,
    'if-none-match': tags,
    'if-modified-since': dates,
    'if-unmodified-since': dates,
  });
  const ranges = ['bytes=0-0', 'bytes=1000-3000', 'bytes=20000-', 'bytes=-500', 'Bytes=1-2, 5-6'];
  await fuzz(100, async (dice) => {
    // Headers refuses other characters before we see them.
    const value = (samples) =>
      dice.below(4) ? dice.mutate(dice.pick(samples), samples).replace(/[^\t -\xff]/g, '') : dice.pick(samples);
    const chosen = conditions.filter(() => dice.below(4) === 0).map(([name, samples]) => [name, value(samples)]);
    const response = await ask([['range', value(ranges)], ...chosen]);
    const { status, headers } = response;
    const body = await bytesOf(response);
    expect([200, 206, 304, 412, 416]).toContain(status);
    expect(errors).toEqual([]);
    if (status >= 300) return expect(body.length).toBe(0);
    const [first, last] =
      status === 206 ? headers.get('content-range').match(/\d+/g).map(Number) : [0, plaintext.length - 1];
    expect([body.length, Number(headers.get('content-length'))]).toEqual([last - first + 1, last - first + 1]);
    expect(body.length > 0 && body.every((byte, at) => byte === plaintext[first + at])).toBe(true);
  });
});

test('a changed link is refused, or grants just what was signed', async () => {
  const { files } = await setUp();
  const url = 'http://localhost/share';
  const links = createLinks({ url, secrets: [{ id: '1', secret: 'a throwaway secret for the fuzz tests' }] });
  const context = { tenant: 'a&b' };
  for (const name of ['é 1', 'é 0', 'é 11', 'é']) await files.put(name, name, { context });
  const { search } = new URL(await links.sign('é 1', { expiresInSeconds: 2 ** 24, filename: 'a.txt', context }));
  const granted = (query) => ['expires', 'context.tenant'].map((name) => new URLSearchParams(query).get(name));
  await fuzz(200, async (dice) => {
    const request = new Request(`${url}?${dice.mutate(search.slice(1))}`);
    const response = await links.serve(request, files);
    if (response.status === 403) return;
    expect([await response.text(), response.headers.get('content-disposition')]).toEqual([
      'é 1',
      'attachment; filename="a.txt"',
    ]);
    expect(granted(new URL(request.url).search)).toEqual(granted(search));
  });
});

test('a changed key link is refused', async () => {
  const { files, driver, info } = await setUp();
  const url = 'http://localhost/share';
  const links = createKeyLinks({ url, cipher: createCipher({ keys: key }) });
  const token = new URL(await links.sign(files, info.key, { expiresInSeconds: 604_800 })).searchParams.get('token');
  await fuzz(200, async (dice) => {
    const changed = dice.below(2)
      ? dice.mutate(token)
      : Buffer.from(dice.mutate(Buffer.from(token, 'base64url'))).toString('base64url');
    const request = new Request(`${url}?${new URLSearchParams({ token: changed })}`, { method: 'HEAD' });
    expect((await links.serve(request, driver)).status).toBe(changed === token ? 200 : 403);
  });
});
