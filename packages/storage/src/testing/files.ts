import { createCipher, type KeyProvider } from '@acs/crypto';
import { assert, rejects } from '@acs/crypto/internal';
import { sameBytes } from '@acs/format/bytes';
import { createStorage } from '../storage.js';
import { type Checks, chunksOf, type Fixture, sampleBytes } from './fixture.js';

/** A stand-in that protects nothing: these checks are about the store. */
const key: KeyProvider = {
  id: 'check',
  wrap: async (dataKey) => ({ keyId: 'check', wrapped: dataKey.slice() }),
  unwrap: async ({ wrapped }) => wrapped.slice(),
};

async function roundTrip({ driver, key: name, largeSize }: Fixture, header: 'inline' | 'metadata'): Promise<void> {
  const files = createStorage({ driver, cipher: createCipher({ keys: key }), header });
  for (const size of [0, 300_000, largeSize]) {
    const bytes = sampleBytes(size);
    const { etag } = await files.put(name, chunksOf(bytes), { contentType: 'video/mp4', metadata: { owner: 'ada' } });
    assert(sameBytes(await (await files.get(name)).bytes(), bytes), `the ${size} bytes back`);
    const tail = await files.get(name, { range: { suffix: 70_000 } });
    assert(sameBytes(await tail.bytes(), bytes.subarray(-70_000)), 'the last bytes');

    const copyName = `${name} 100% copy`;
    await files.copy(name, copyName);
    const copy = await files.get(copyName);
    assert(sameBytes(await copy.bytes(), bytes), "the copy's bytes");
    assert(
      copy.size === size && copy.etag === etag && copy.contentType === 'video/mp4',
      "the copy's size, etag and type",
    );
    assert(JSON.stringify(copy.metadata) === '{"owner":"ada"}', "only the caller's metadata");
  }
  await rejects(files.copy(`${name}-missing`, name), 'not_found');
}

/** Encrypted files, through `createStorage`. */
export const fileChecks: Checks = {
  'holds encrypted files with the header inline': (fixture) => roundTrip(fixture, 'inline'),
  async 'holds them with the header in metadata, or refuses to'(fixture) {
    const attempt = roundTrip(fixture, 'metadata');
    await (fixture.driver.capabilities.headerInMetadata ? attempt : rejects(attempt, 'unsupported'));
  },
};
