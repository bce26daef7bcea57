/**
 * Checks that test an upload state store of your own.
 *
 * @module
 */

import { assert, randomId } from '@acs/crypto/internal';
import type { Check } from '@acs/crypto/testing';
import { sameBytes } from '@acs/format/bytes';
import { isBytes } from '@acs/format/internal';
import type { UploadStore } from './types.js';

export type { Check } from '@acs/crypto/testing';

/** What `uploadStoreChecks` tests. */
export interface UploadStoreSetup {
  /** Makes the store. Each check uses random ids of its own, and removes what it wrote. */
  store(): UploadStore | Promise<UploadStore>;
}

/** A store under test, with an id that is not yet used. Every id of the check starts with that one. */
interface Fixture {
  store: UploadStore;
  id: string;
  /** The ids of this check that the store lists, sorted and without repeats. */
  listed(): Promise<string[]>;
}

// Neither is valid UTF-8, so a store that keeps records as text confuses them.
const FIRST = Uint8Array.of(0, 255, 128);
const SECOND = Uint8Array.of(0, 255, 129);

async function holds({ store, id }: Fixture, name: string, bytes: Uint8Array): Promise<boolean> {
  const record = await store.get(id, name, {});
  return isBytes(record) && sameBytes(record, bytes);
}

const checks: Record<string, (fixture: Fixture) => Promise<void>> = {
  async 'has nothing for an unknown id'({ store, id, listed }) {
    assert((await store.get(id, 'state', {})) === undefined, 'undefined for a missing record');
    assert((await store.names(id, {})).length === 0, 'no names');
    await store.remove(id, ['state'], {});
    assert((await listed()).length === 0, 'no id that was only asked about');
  },

  async 'swaps a record only from the bytes that it holds'(fixture) {
    const swap = (expected: Uint8Array | undefined, next: Uint8Array): Promise<boolean> =>
      // Copies, so that a store cannot pass by comparing references.
      fixture.store.swap(fixture.id, 'state', expected?.slice(), next.slice(), {});
    assert((await swap(FIRST, SECOND)) === false, 'false when a record that is expected is missing');
    assert((await swap(undefined, FIRST)) === true, 'true for a new record');
    assert((await swap(undefined, SECOND)) === false, 'false when a record that should be new exists');
    assert((await swap(SECOND, SECOND)) === false, 'false when the record holds other bytes');
    assert(await holds(fixture, 'state', FIRST), 'a failed swap to change nothing');
    assert((await swap(FIRST, SECOND)) === true, 'true when the record holds the expected bytes');
    assert(await holds(fixture, 'state', SECOND), 'the new bytes');
  },

  async 'lets one of several racing swaps win'(fixture) {
    let expected: Uint8Array | undefined;
    for (let round = 0; round < 3; round++) {
      const candidates = [0, 1, 2, 3].map((racer) => Uint8Array.of(round, racer));
      const won = await Promise.all(
        candidates.map((next) => fixture.store.swap(fixture.id, 'state', expected, next, {})),
      );
      assert(won.filter(Boolean).length === 1, 'exactly one winner');
      expected = candidates[won.indexOf(true)] as Uint8Array;
      assert(await holds(fixture, 'state', expected), "the winner's bytes");
    }
  },

  async 'keeps a record as large as a part'(fixture) {
    const bytes = new Uint8Array(5 * 1024 * 1024 + 100).map((_, at) => at % 251);
    await fixture.store.swap(fixture.id, 'piece', undefined, bytes, {});
    assert(await holds(fixture, 'piece', bytes), 'all of its bytes back');
  },

  async 'keeps ids of any spelling apart, and lists them'({ store, id, listed }) {
    const ids = [
      ...['/../a', '%', '_', 'A', 'a', "'", '{a}*', 'a b', 'á'].map((end) => id + end),
      id.padEnd(120, 'x'),
    ].sort();
    for (const [index, one] of ids.entries()) await store.swap(one, 'state', undefined, Uint8Array.of(index), {});
    for (const [index, one] of ids.entries()) {
      assert((await store.get(one, 'state', {}))?.[0] === index, `the record of ${one}`);
      assert((await store.names(one, {})).join() === 'state', `only the names of ${one}`);
    }
    assert((await listed()).join() === ids.join(), 'every id listed');
  },

  async 'removes only the records that are named, and forgets an id that has none'({ store, id, listed }) {
    for (const name of ['one', 'two']) await store.swap(id, name, undefined, FIRST, {});
    await store.remove(id, [], {});
    await store.remove(id, ['one', 'missing'], {});
    assert((await store.names(id, {})).join() === 'two', 'the other record to remain');
    assert(await store.swap(id, 'one', undefined, SECOND, {}), 'a removed record to count as new');
    await store.remove(id, ['one', 'two'], {});
    assert((await listed()).length === 0, 'the id to be gone');
  },
};

/**
 * The behaviour that an upload store must have, as tests for any runner.
 *
 * @example
 * ```ts
 * for (const { name, run } of uploadStoreChecks({ store: () => myStore() })) test(name, run);
 * ```
 */
export function uploadStoreChecks(setup: UploadStoreSetup): Check[] {
  return Object.entries(checks).map(([name, check]) => ({
    name,
    async run() {
      const store = await setup.store();
      const id = `acs-check-${randomId()}`;
      async function listed(): Promise<string[]> {
        const ids = new Set<string>();
        for await (const one of store.ids({})) if (one.startsWith(id)) ids.add(one);
        return [...ids].sort();
      }
      try {
        await check({ store, id, listed });
      } finally {
        for (const one of await listed()) await store.remove(one, await store.names(one, {}), {});
      }
    },
  }));
}
