import type { Attributes, Cancellable, Condition, Multipart, StorageDriver, StoredObject, Written } from './driver.js';
import { checkCondition, compareKeys, firstIndex, notFound, randomId, readAll, uploadGone } from './driver.js';

interface Entry {
  object: StoredObject;
  bytes: Uint8Array;
}

/** Each upload's parts, by receipt. */
type Uploads = Map<string, Map<string, Uint8Array>>;

/** A driver that keeps objects in this process's memory, for tests and examples. */
export function memoryDriver(): StorageDriver {
  const entries = new Map<string, Entry>();
  const uploads: Uploads = new Map();
  let writing = 0;
  /** The keys of the last listing's prefix, in order, for its next page. Some may have been deleted since. */
  let listed: { prefix: string; keys: string[] } | undefined;

  function find(key: string, signal: AbortSignal | undefined, version?: string): Entry {
    signal?.throwIfAborted();
    const entry = entries.get(key);
    if (!entry) throw notFound(key);
    checkCondition(key, entry.object.version, { ifVersion: version });
    return { bytes: entry.bytes, object: structuredClone(entry.object) };
  }

  function commit(key: string, bytes: Uint8Array, options: Attributes & Condition & Cancellable): Written {
    options.signal?.throwIfAborted();
    checkCondition(key, entries.get(key)?.object.version, options);
    if (!entries.has(key)) listed = undefined;
    const written = { version: randomId(), lastModified: new Date() };
    const { contentType, metadata } = options;
    entries.set(key, { bytes, object: structuredClone({ ...written, size: bytes.length, contentType, metadata }) });
    return written;
  }

  return {
    capabilities: { conditionalWrite: true, maxMetadataSize: 128 * 1024, headerInMetadata: true },
    stat: async (key, { signal }) => find(key, signal).object,
    async read(key, { offset = 0, length = Infinity, version, signal }) {
      const { object, bytes } = find(key, signal, version);
      return { object, body: copies(bytes.subarray(offset, offset + length)) };
    },
    async write(key, body, options) {
      writing++;
      try {
        return commit(key, await readAll(body, options.signal), options);
      } finally {
        writing--;
      }
    },
    async delete(key, { signal }) {
      signal?.throwIfAborted();
      entries.delete(key);
    },
    async *list({ prefix = '', after = '', signal }) {
      signal?.throwIfAborted();
      if (after === '' || listed?.prefix !== prefix)
        listed = { prefix, keys: [...entries.keys()].filter((key) => key.startsWith(prefix)).sort(compareKeys) };
      const { keys } = listed;
      for (let index = firstIndex(keys, (key) => compareKeys(key, after) > 0); index < keys.length; index++) {
        const key = keys[index] as string;
        const object = entries.get(key)?.object;
        if (object) yield { key, storedSize: object.size, lastModified: new Date(object.lastModified) };
      }
    },
    async copy(from, to, { source, ...options }) {
      const { object, bytes } = find(from, options.signal, source.version);
      return commit(to, bytes, { ...object, ...options });
    },
    async updateMetadata(key, metadata, { source, signal }) {
      checkCondition(key, entries.get(key)?.object.version, { ifVersion: source.version });
      return commit(key, find(key, signal).bytes, { contentType: source.contentType, metadata, signal });
    },
    unlisted: async () => ({ oldVersions: false, unfinishedUploads: uploads.size + writing > 0 }),
    multipart: memoryMultipart(uploads, commit),
  };
}

function* copies(bytes: Uint8Array): Generator<Uint8Array> {
  const step = 1024 * 1024;
  for (let offset = 0; offset < bytes.length; offset += step) yield bytes.slice(offset, offset + step);
}

function memoryMultipart(
  uploads: Uploads,
  commit: (key: string, bytes: Uint8Array, options: Attributes & Condition & Cancellable) => Written,
): Multipart {
  const gone = (): never => {
    throw uploadGone();
  };
  return {
    minPartSize: 1,
    maxParts: 1_000_000,
    async begin() {
      const id = randomId();
      uploads.set(id, new Map());
      return id;
    },
    async writePart({ id }, _number, bytes) {
      const receipt = randomId();
      (uploads.get(id) ?? gone()).set(receipt, new Uint8Array(bytes));
      return receipt;
    },
    async complete(upload, receipts, options) {
      const parts = uploads.get(upload.id) ?? gone();
      const bytes = await readAll(receipts.map((receipt) => parts.get(receipt) ?? gone()));
      // Another call may have ended the upload meanwhile.
      if (!uploads.has(upload.id)) gone();
      const written = commit(upload.key, bytes, {
        ...upload,
        ...options,
      });
      uploads.delete(upload.id);
      return written;
    },
    async abort({ id }) {
      uploads.delete(id);
    },
  };
}
