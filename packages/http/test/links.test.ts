import { createLinks } from '@acs/http';
import { codeOf, sleep } from '@acs/testkit';
import { describe, expect, test } from 'vitest';
import { setUp } from './set-up.js';

const url = 'https://files.example/share';
const [first, second] = ['1', '2'].map((id) => ({ id, secret: `a throwaway secret for the tests, number ${id}` }));
const links = createLinks({ url, secrets: [first] });
const [name, context] = ['a b&key=c/é#?.txt', { tenant: 'a&b', key: 'x' }];

async function shared() {
  const { files } = await setUp();
  await files.put(name, 'hello', { context });
  const link = await links.sign(name, { expiresInSeconds: 60, filename: 'report.txt', context });
  const statusOf = async (address, server = links) =>
    (await server.serve(new Request(address, { method: 'HEAD' }), files)).status;
  return { files, link, statusOf };
}

describe('a signed link', () => {
  test('serves its file, in ranges too, under its name', async () => {
    const { files, link } = await shared();
    const response = await links.serve(
      new Request(`${link}&utm_source=mail`, { headers: { range: 'bytes=1-' } }),
      files,
    );
    expect([await response.text(), response.headers.get('content-disposition')]).toEqual([
      'ello',
      'attachment; filename="report.txt"',
    ]);
  });

  test('is refused when anything that it grants is changed, removed, repeated or added', async () => {
    const { link, statusOf } = await shared();
    const edited = (edit) => {
      const address = new URL(link);
      edit(address.searchParams);
      return address;
    };
    for (const [field, value] of new URL(link).searchParams) {
      expect(await statusOf(edited((query) => query.set(field, `${value}0`)))).toBe(403);
      expect(await statusOf(edited((query) => query.delete(field)))).toBe(403);
    }
    for (const extra of ['key=dir/file.png', 'context.more=1', `context.long=${'x'.repeat(9000)}`])
      expect(await statusOf(`${link}&${extra}`)).toBe(403);
    expect([await statusOf(url), await statusOf(link)]).toEqual([403, 200]);
  });

  test('demands its context of the file', async () => {
    const { files, link, statusOf } = await shared();
    await files.put(name, 'hello', { context: { ...context, tenant: 'other' } });
    expect(await statusOf(link)).toBe(404);
  });

  test('expires', async () => {
    const { statusOf } = await shared();
    const link = await links.sign(name, { expiresInSeconds: 1 });
    await sleep(Number(new URL(link).searchParams.get('expires')) * 1000 - Date.now() + 20);
    expect(await statusOf(link)).toBe(403);
  });

  test('outlives a rotation until its secret is dropped', async () => {
    const { link, statusOf } = await shared();
    const [both, last] = [[second, first], [second]].map((secrets) => createLinks({ url, secrets }));
    const newer = await both.sign(name, { expiresInSeconds: 60 });
    expect([await statusOf(link, both), await statusOf(link, last), await statusOf(newer, last)]).toEqual([
      200, 403, 200,
    ]);
  });

  test('needs a long secret and an expiry', async () => {
    for (const secrets of [[], undefined, [{ id: '1', secret: 'short' }], [{ id: '1' }], [first, first]]) {
      expect(await codeOf(() => createLinks({ url, secrets }))).toBe('invalid_argument');
    }
    for (const options of [undefined, {}, { expiresInSeconds: '60' }])
      expect(await codeOf(links.sign(name, options))).toBe('invalid_argument');
  });
});
