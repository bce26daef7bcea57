// An object that is renamed during a listing can move to an object key that the listing has passed, and so never
// appear. An audit therefore lists twice, and the second time reads whatever the first listing did not have.

import { utf8 } from '@acs/format/bytes';
import type { ListedObject } from '@acs/storage';

/** A hash of an object's key, size and time: 52 bits of their SHA-256. */
export async function fingerprintOf({ key, storedSize, lastModified }: ListedObject): Promise<number> {
  const digest = await crypto.subtle.digest('SHA-256', utf8(`${storedSize} ${lastModified.getTime()} ${key}`));
  return Number(new DataView(digest).getBigUint64(0) >> 12n);
}

/** The objects that a listing has shown, in eight bytes each. */
export class SeenObjects {
  #fingerprints = new Float64Array(1024);
  #count = 0;

  add(fingerprint: number): void {
    if (this.#count === this.#fingerprints.length) {
      const larger = new Float64Array(2 * this.#count);
      larger.set(this.#fingerprints);
      this.#fingerprints = larger;
    }
    this.#fingerprints[this.#count++] = fingerprint;
  }

  /** Passes a listing on, and remembers it. */
  async *remember(listing: AsyncIterable<ListedObject>): AsyncGenerator<ListedObject> {
    for await (const object of listing) {
      this.add(await fingerprintOf(object));
      yield object;
    }
  }

  /** Passes on the objects of a later listing that are new, or have changed. */
  async *newIn(listing: AsyncIterable<ListedObject>): AsyncGenerator<ListedObject> {
    const sorted = this.#fingerprints.subarray(0, this.#count).sort();
    for await (const object of listing) if (!includes(sorted, await fingerprintOf(object))) yield object;
  }
}

function includes(sorted: Float64Array, wanted: number): boolean {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if ((sorted[middle] as number) < wanted) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === wanted;
}
