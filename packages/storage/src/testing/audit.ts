import { AcsError } from '@acs/crypto';
import { assert } from '@acs/crypto/internal';
import { sameBytes } from '@acs/format/bytes';
import { type Checks, sampleBytes } from './fixture.js';

/** What an audit relies on before it says that nothing needs a key. */
export const auditChecks: Checks = {
  async 'reports an open upload, if it takes uploads in parts'({ driver, prefix, key }) {
    const { multipart } = driver;
    if (!multipart) return;
    const upload = { key, id: await multipart.begin(key, { metadata: {} }), metadata: {} };
    try {
      for (const scope of [undefined, prefix, key]) {
        const unlisted = await driver.unlisted?.({ prefix: scope });
        assert(unlisted?.unfinishedUploads === true, 'an unlisted method that reports an upload as soon as it begins');
      }
    } finally {
      await multipart.abort(upload, {});
    }
  },

  async 'lists a key and the keys beneath it, or refuses to store one of them'({ prefix, driver, write, read, keys }) {
    const stored = new Map<string, Uint8Array>();
    try {
      for (const name of ['a', 'a/b', 'c/d', 'c']) {
        const bytes = sampleBytes(10);
        try {
          await write(prefix + name, bytes);
          stored.set(prefix + name, bytes);
        } catch (error) {
          if (!(error instanceof AcsError) || error.retryable) throw error;
        }
      }
      assert(stored.has(`${prefix}a`) && stored.has(`${prefix}c/d`), 'the first of each pair to be stored');
      for (const [key, bytes] of stored) assert(sameBytes(await read(key), bytes), `${key} back`);
      assert((await keys({ thorough: true })).join() === [...stored.keys()].sort().join(), 'each stored key listed');
    } finally {
      for (const key of stored.keys()) await driver.delete(key, {});
    }
  },
};
