import { createCipher, type KeyProvider } from '@acs/crypto';
import { assert, rejects } from '@acs/crypto/internal';
import { sameBytes } from '@acs/format/bytes';
import { createStorage } from '../storage.js';
import { type Checks, chunksOf, type Subject, sample } from './subject.js';

/** A stand-in that protects nothing: these checks are about the store. */
const key: KeyProvider = {
  id: 'check',
  wrap: async (dataKey) => ({ keyId: 'check', wrapped: dataKey.slice() }),
  unwrap: async ({ wrapped }) => wrapped.slice(),
};

async function roundTrip({ driver, key: name, largeSize }: Subject, header: 'inline' | 'metadata'): Promise<void> {
  const files = createStorage({ driver, cipher: createCipher({ keys: key }), header });
  for (const size of [0, 300_000, largeSize]) {
    const bytes = sample(size);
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
  'holds encrypted files with the header inline': (subject) => roundTrip(subject, 'inline'),
  async 'holds them with the header in metadata, or refuses to'(subject) {
    const attempt = roundTrip(subject, 'metadata');
    await (subject.driver.capabilities.headerInMetadata ? attempt : rejects(attempt, 'unsupported'));
  },
};
