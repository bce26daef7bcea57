import { ByteReader, readAll } from '@acs/crypto/internal';
import { fromHex, sameBytes, toHex, utf8 } from '@acs/format/bytes';
import { AcsError, type Cancellable, type StorageDriver, unlessMissing } from '@acs/storage/driver';
import type { UploadStore } from '../types.js';

/** An upload store that may have temporary files of its own, which outlive a write that could not clean up. */
export type SweepableStore = UploadStore & Pick<StorageDriver, 'sweep'>;

/** An upload store on a driver that has conditional writes: a folder for each id, and an object for each record. */
export function driverStore(driver: StorageDriver): SweepableStore {
  // Hex keeps any id apart from every other, also where a file system ignores case.
  const folderOf = (id: string): string => `${toHex(utf8(id))}/`;

  async function read(
    key: string,
    { signal }: Cancellable,
  ): Promise<{ bytes: Uint8Array; version: string } | undefined> {
    const found = await unlessMissing(driver.read(key, { signal }));
    return found && { bytes: await readAll(found.body, signal), version: found.object.version };
  }

  return {
    sweep: driver.sweep,
    get: async (id, name, call) => (await read(folderOf(id) + name, call))?.bytes,
    async swap(id, name, expected, next, { signal }) {
      const key = folderOf(id) + name;
      const current = expected && (await read(key, { signal }));
      if (expected && !(current && sameBytes(current.bytes, expected))) return false;
      const condition = current ? { ifVersion: current.version } : { ifAbsent: true };
      try {
        await driver.write(key, new ByteReader(next), { ...condition, metadata: {}, size: next.length, signal });
        return true;
      } catch (error) {
        if (error instanceof AcsError && error.code === 'conflict') return false;
        throw error;
      }
    },
    async names(id, { signal }) {
      const prefix = folderOf(id);
      const names: string[] = [];
      for await (const { key } of driver.list({ prefix, signal })) names.push(key.slice(prefix.length));
      return names;
    },
    async remove(id, names, { signal }) {
      for (const name of names) await driver.delete(folderOf(id) + name, { signal });
    },
    async *ids({ signal }) {
      let last: string | undefined;
      for await (const { key } of driver.list({ signal })) {
        const folder = /^([\da-f]+)\//.exec(key)?.[1];
        const id = folder === last ? undefined : fromHex(folder ?? '');
        if (id?.length) yield new TextDecoder('utf-8', { ignoreBOM: true }).decode(id);
        last = folder;
      }
    },
  };
}
