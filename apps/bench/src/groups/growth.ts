import { closeSync, mkdirSync, mkdtempSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { audit, rotate } from '@acs/rotation';
import { createStorage, memoryDriver, type Storage } from '@acs/storage';
import { createUploads } from '@acs/uploads';
import { fsStore } from '@acs/uploads/fs';
import { check, type Group, KiB, time } from '../group.js';
import { acsCipher, masterKey, onDisk } from '../subjects.js';

const PAGE_SIZE = 100;

/** Some work and its usual size. `prepare` sets it up at any size, and returns the part to time. */
interface Work {
  size: number;
  prepare(size: number, folder: string): Promise<() => Promise<void>>;
}

const inMemory = (): Storage => createStorage({ driver: memoryDriver(), cipher: acsCipher() });
const flatFolder = (folder: string, size: number): string => join(folder, `flat-${size}`);

async function filled(files: Storage, size: number): Promise<Storage> {
  for (let number = 0; number < size; number++) await files.put(String(number), 'content');
  return files;
}

async function pageThrough(files: Storage, size: number): Promise<void> {
  let after: string | undefined;
  let seen = 0;
  for (let onPage = PAGE_SIZE; onPage === PAGE_SIZE; seen += onPage) {
    onPage = 0;
    for await (const { key } of files.list({ after })) {
      after = key;
      if (++onPage === PAGE_SIZE) break;
    }
  }
  check(seen === size, 'files are missing from the pages');
}

function sweeping(size: number, onDisk: boolean): Work {
  return {
    size,
    async prepare(count, folder) {
      const store = onDisk ? fsStore({ root: mkdtempSync(join(folder, 'uploads-')) }) : undefined;
      const uploads = createUploads({ storage: inMemory(), store, ttl: 1 });
      for (let number = 0; number < count; number++) await uploads.create(String(number));
      await sleep(2);
      return async () => check((await uploads.sweep()) === count, 'an upload was not swept');
    },
  };
}

const FLAT_SIZE = 4096;

const WORK: Record<string, Work> = {
  'Paging a folder on disk': {
    size: FLAT_SIZE,
    prepare: async (size, folder) => () => pageThrough(onDisk(flatFolder(folder, size)), size),
  },
  'Paging the memory driver': {
    size: 2048,
    prepare: (size) => filled(inMemory(), size).then((files) => () => pageThrough(files, size)),
  },
  'Sweeping the default upload store': sweeping(1024, false),
  'Sweeping an upload store on disk': sweeping(64, true),
  'Appending 1 KiB at a time': {
    size: 512,
    async prepare(size) {
      const uploads = createUploads({ storage: inMemory() });
      const { id } = await uploads.create('file');
      return async () => {
        for (let number = 0; number < size; number++) await uploads.append(id, number * KiB, new Uint8Array(KiB));
        check((await uploads.complete(id)).size === size * KiB, 'the file has another size');
      };
    },
  },
  'Rotating and auditing in memory': {
    size: 512,
    async prepare(size) {
      const driver = memoryDriver();
      await filled(createStorage({ driver, cipher: acsCipher() }), size);
      const files = createStorage({ driver, cipher: acsCipher({ keys: masterKey(2), previousKeys: masterKey() }) });
      return async () => {
        check((await rotate(files)).rotated === size, 'an object was not rotated');
        check((await audit(files)).covered.objects === size, 'an object was not audited');
      };
    },
  },
  'Writers of one key on disk, all at once': {
    size: 64,
    async prepare(size, folder) {
      const files = onDisk(mkdtempSync(join(folder, 'writers-')));
      return async () => void (await Promise.all(Array.from({ length: size }, () => files.put('file', 'content'))));
    },
  },
};

export const growth: Group = {
  title: 'The time of some work at ten times its usual size',
  async prepare(shrink, folder) {
    for (const size of [FLAT_SIZE / shrink, (10 * FLAT_SIZE) / shrink]) {
      mkdirSync(flatFolder(folder, size));
      for (let number = 0; number < size; number++)
        closeSync(openSync(join(flatFolder(folder, size), String(number)), 'w'));
    }
    return { shared: { folder } };
  },
  contenders: {
    'Times as long': {
      async measure({ shrink, shared: { folder = '' } }) {
        const figures: Record<string, number> = {};
        for (const [name, { size, prepare }] of Object.entries(WORK)) {
          const secondsAt = async (times: number): Promise<number> =>
            time(await prepare((size / shrink) * times, folder));
          await secondsAt(1);
          const usual = await secondsAt(1);
          figures[name] = (await secondsAt(10)) / usual;
        }
        return figures;
      },
    },
  },
};
