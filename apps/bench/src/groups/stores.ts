import { readFileSync } from 'node:fs';
import type { CipherOptions } from '@acs/crypto';
import { migrate, rotate } from '@acs/rotation';
import { createStorage, type Storage } from '@acs/storage';
import { bodyReader } from '@acs/storage/driver';
import { type Contender, check, GiB, type Group, KiB, MiB, perSecond, time } from '../group.js';
import { checkPattern, pattern } from '../pattern.js';
import { connectS3, withS3 } from '../s3.js';
import { acsCipher, masterKey, onDisk } from '../subjects.js';

function ranges(key: string, size: number): Contender {
  return {
    async measure({ shrink, shared }) {
      const files = onDisk(shared.folder);
      let turn = 0;
      // Either file is read at 32 offsets, so that both are served from the cache. No range crosses a segment.
      async function read(): Promise<void> {
        const offset = Math.floor(((turn++ % 32) / 32) * (size / shrink / (4 * KiB))) * 4 * KiB;
        await checkPattern((await files.get(key, { range: { offset, length: 4 * KiB } })).body, 4 * KiB, offset);
      }
      return { ms: 1000 / (await perSecond(read, shrink)) };
    },
  };
}

export const range: Group = {
  title: 'A 4 KiB range of a file on disk',
  async prepare(shrink, folder) {
    await onDisk(folder).put('small', pattern((10 * MiB) / shrink));
    await onDisk(folder).put('large', pattern((10 * GiB) / shrink));
    return { shared: { folder } };
  },
  contenders: { '10 MiB file': ranges('small', 10 * MiB), '10 GiB file': ranges('large', 10 * GiB) },
};

function transfers(encrypted: boolean): Contender {
  return {
    async measure({ shrink, shared }) {
      const { driver } = await connectS3(shared);
      const files = createStorage({ driver, cipher: acsCipher() });
      const put = (size: number): Promise<unknown> =>
        encrypted
          ? files.put('file', pattern(size), { size })
          : driver.write('file', bodyReader(pattern(size)), { size, metadata: {} });
      const get = async (size: number): Promise<void> =>
        checkPattern(bodyReader((await (encrypted ? files.get('file') : driver.read('file', {}))).body), size);
      await put(16 * MiB).then(() => get(16 * MiB));
      const rate = async (work: (size: number) => Promise<unknown>): Promise<number> =>
        GiB / MiB / shrink / (await time(() => work(GiB / shrink)));
      const figures = { 'put MiB/s': await rate(put), 'get MiB/s': await rate(get) };
      await driver.delete('file', {});
      return figures;
    },
  };
}

export const ceph: Group = {
  title: '1 GiB to a Ceph gateway on the same machine, and back',
  ...withS3('startCeph'),
  contenders: { Encrypted: transfers(true), Unencrypted: transfers(false) },
};

/** The bytes that this process has read and written, sockets included. Only Linux reports it, but Ceph needs Linux. */
function bytesMoved(): number {
  const counts = readFileSync('/proc/self/io', 'utf8').matchAll(/^[rw]char: (\d+)/gm);
  return [...counts].reduce((total, [, count]) => total + Number(count), 0);
}

function rotating(header: 'inline' | 'metadata', change: (files: Storage) => Promise<{ failed: number }>): Contender {
  return {
    async measure({ shrink, shared }) {
      const { driver } = await connectS3(shared);
      const size = (32 * MiB) / shrink;
      const keys = ['a', 'b', 'c', 'd'];
      const under = (options: Partial<CipherOptions>): Storage =>
        createStorage({ driver, header, cipher: acsCipher(options) });
      await Promise.all(keys.map((key) => under({}).put(key, pattern(size))));
      const before = bytesMoved();
      const during = under({ keys: masterKey(2), previousKeys: masterKey() });
      const seconds = await time(async () => check((await change(during)).failed === 0, 'an object failed'));
      const moved = bytesMoved() - before;
      for (const key of keys) await checkPattern((await under({ keys: masterKey(2) }).get(key)).body, size);
      return { 'objects/s': keys.length / seconds, 'MiB moved for each': moved / MiB / keys.length };
    },
  };
}

export const rotation: Group = {
  title: 'Changing the key of 32 MiB objects on Ceph',
  ...withS3('startCeph'),
  contenders: {
    'Header in metadata': rotating('metadata', (files) => rotate(files, { assumeNoWriters: true })),
    'Header inline': rotating('inline', (files) => rotate(files, { assumeNoWriters: true })),
    'Download and re-encrypt': rotating('inline', (files) => migrate(files, { assumeNoWriters: true, freshKey: true })),
  },
};
