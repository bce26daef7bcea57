import { randomBytes, randomUUID } from 'node:crypto';
import { mkdir, mkdtemp, open, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Contender, check, FIRST_IO, type Group, KiB, LATER_IO, perSecond } from '../group.js';
import { onDisk } from '../subjects.js';

/** More than any cache of ours holds. */
const FILES = 2048;
const FILES_READ_AGAIN = 256;

interface Store {
  put(name: string, bytes: Uint8Array): Promise<unknown>;
  get(name: string): Promise<Uint8Array>;
}

function encrypted(folder: string): Store {
  const files = onDisk(folder);
  return {
    put: (name, bytes) => files.put(name, bytes, { contentType: 'image/png' }),
    get: async (name) => (await files.get(name)).bytes(),
  };
}

/** The least that makes a file appear whole and stay after a power cut. */
function plain(folder: string): Store {
  return {
    async put(name, bytes) {
      const staged = join(folder, `${name}.tmp`);
      await writeFile(staged, bytes, { flush: true });
      await rename(staged, join(folder, name));
      const handle = await open(folder);
      await handle.sync();
      await handle.close();
    },
    get: (name) => readFile(join(folder, name)),
  };
}

const STORES = { encrypted, plain };

function smallFiles(kind: keyof typeof STORES): Contender {
  return {
    async measure({ shrink, shared: { folder = '', content = '' } }) {
      const bytes = Buffer.from(content, 'base64');
      const reading = STORES[kind](join(folder, kind));
      let turn = 0;
      const getAmong = (count: number) => async (): Promise<void> =>
        check(bytes.equals(await reading.get(String(turn++ % (count / shrink)))), 'other bytes came back');
      const gets = await perSecond(getAmong(FILES_READ_AGAIN), shrink, { ...FIRST_IO, warmUp: 2500 });
      const coldGets = await perSecond(getAmong(FILES), shrink, LATER_IO);

      const writing = STORES[kind](await mkdtemp(join(folder, 'new-')));
      let name = '';
      async function put(): Promise<void> {
        name = randomUUID();
        await writing.put(name, bytes);
      }
      const puts = await perSecond(put, shrink, FIRST_IO);
      check(bytes.equals(await writing.get(name)), 'other bytes were stored');
      return { 'get, files/s': gets, 'get, cold, files/s': coldGets, 'put, files/s': puts };
    },
  };
}

export const disk: Group = {
  title: 'Files of 16 KiB on disk, 16 at a time',
  async prepare(shrink, folder) {
    const bytes = randomBytes(16 * KiB);
    for (const [kind, storeIn] of Object.entries(STORES)) {
      await mkdir(join(folder, kind));
      const store = storeIn(join(folder, kind));
      for (let number = 0; number < FILES / shrink; number++) await store.put(String(number), bytes);
    }
    return { shared: { folder, content: bytes.toString('base64') } };
  },
  contenders: { ACS: smallFiles('encrypted'), 'node:fs': smallFiles('plain') },
};
