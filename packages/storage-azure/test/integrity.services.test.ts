import { Readable } from 'node:stream';
import { azureDriver } from '@acs/storage-azure';
import { codeOf, flip, MiB, readAll, sampleBytes } from '@acs/testkit';
import { startAzurite } from '@acs/testkit/azurite';
import { faults } from '@acs/testkit/server';
import { afterAll, afterEach, expect, test } from 'vitest';

const { server, client, container, close } = await startAzurite();
afterAll(close);
afterEach(server.reset);
const driver = azureDriver({ client, container, partSize: MiB });
const write = (key, bytes) => driver.write(key, [bytes], { metadata: {} });
const one = Uint8Array.of(1);

test('a splice loses to a change of metadata just before its commit', async () => {
  await write('a', sampleBytes(MiB + 1));
  const source = await driver.stat('a', {});
  server.fail(
    faults.after(() => driver.updateMetadata('a', { changed: 'yes' }, { source })),
    { when: ({ method, url }) => method === 'PUT' && url.searchParams.get('comp') === 'blocklist' },
  );
  expect(await codeOf(driver.splice('a', 5, one, { source }))).toBe('conflict');
  expect((await driver.stat('a', {})).metadata).toEqual({ changed: 'yes' });
});

test.each([10, MiB + 1])('%i bytes that are damaged on the way leave the earlier blob', async (size) => {
  await write('b', one);
  const damage = (request, _response, next) => {
    const damaged = Readable.from(request).map((chunk) => flip(chunk, 0));
    request.pipe = (onward) => damaged.pipe(onward);
    return next();
  };
  server.fail(damage, { when: ({ method, url }) => method === 'PUT' && url.searchParams.get('comp') !== 'blocklist' });
  expect(await codeOf(write('b', sampleBytes(size)))).toBe('storage_failed');
  expect(await readAll((await driver.read('b', {})).body)).toEqual(one);
});
