// Making and removing a workspace's two folders takes as long as the rest of a small write. So while other changes are
// under way in a store, one that ends leaves its workspace for the next. The last one removes them all.

import { cleanUp } from '@acs/storage/driver';
import { removeAll } from './file-system.js';

/** An empty workspace in the staging folder: the path of its outer folder, and the name of its inner one. */
export interface Spare {
  outer: string;
  id: string;
}

/** One change's access to the spare workspaces of its store. */
export interface Spares {
  /** Takes the oldest, so that none stays for long enough to look like an unfinished write. */
  take(): Spare | undefined;
  /** Whether another would be kept. */
  hasRoom(): boolean;
  add(spare: Spare): void;
  /** Ends the change, and removes those that are now too many. */
  leave(): Promise<void>;
}

const stores = new Map<string, { changes: number; spares: Spare[] }>();

/** Counts a change in the store at `root`, until it leaves. */
export function enter(root: string): Spares {
  const store = stores.get(root) ?? { changes: 0, spares: [] };
  stores.set(root, store);
  store.changes++;
  const { spares } = store;
  // Changes end in batches, since they share their syncs. So there is room for more than are under way at one moment.
  const roomFor = (changes: number): number => 4 * changes;
  return {
    take: () => spares.shift(),
    hasRoom: () => spares.length < roomFor(store.changes - 1),
    add: (spare) => void spares.push(spare),
    async leave() {
      if (--store.changes === 0) stores.delete(root);
      for (const { outer } of spares.splice(roomFor(store.changes))) await cleanUp(() => removeAll(outer), {});
    },
  };
}
