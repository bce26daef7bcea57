import { sameBytes } from '@acs/format/bytes';
import type { UploadStore } from '../types.js';

/** An upload store in this process's memory. */
export function memoryStore(): UploadStore {
  const uploads = new Map<string, Map<string, Uint8Array>>();
  return {
    async get(id, name, { signal }) {
      signal?.throwIfAborted();
      return uploads.get(id)?.get(name)?.slice();
    },
    async swap(id, name, expected, next, { signal }) {
      signal?.throwIfAborted();
      const records = uploads.get(id) ?? new Map<string, Uint8Array>();
      const current = records.get(name);
      if (current && expected ? !sameBytes(current, expected) : current !== expected) return false;
      uploads.set(id, records.set(name, next.slice()));
      return true;
    },
    async names(id, { signal }) {
      signal?.throwIfAborted();
      return [...(uploads.get(id)?.keys() ?? [])];
    },
    async remove(id, names, { signal }) {
      signal?.throwIfAborted();
      const records = uploads.get(id);
      for (const name of names) records?.delete(name);
      if (records?.size === 0) uploads.delete(id);
    },
    async *ids() {
      yield* [...uploads.keys()];
    },
  };
}
