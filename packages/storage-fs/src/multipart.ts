import { open, rm } from 'node:fs/promises';
import { join } from 'node:path';
import {
  AcsError,
  cleanUp,
  type Multipart,
  parseReceipts,
  randomId,
  receiptFor,
  undoingOnError,
  uploadGone,
} from '@acs/storage/driver';
import { streamOf, writeAll } from './bytes.js';
import {
  FILE_MODE,
  isRealPath,
  makeFolder,
  onDisk,
  openRealPath,
  removeAll,
  removeIfEmpty,
  syncFolder,
  unlessCode,
} from './file-system.js';
import { checkKey, findRoot, makeRoot, stateFolder } from './layout.js';
import { write } from './write.js';

const MAX_PARTS = 1_000_000;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

/** Uploads in parts. An upload is a folder, and each `writePart` makes a new file in it, named by the receipt. */
export function multipart(path: string): Multipart {
  /** The upload's folder, if it has one. */
  async function findFolder(id: string): Promise<string | undefined> {
    if (!UUID.test(id)) return undefined;
    const folder = join(stateFolder(await findRoot(path), 'uploads'), id);
    return (await isRealPath(folder)) ? folder : undefined;
  }

  return {
    minPartSize: 1,
    maxParts: MAX_PARTS,
    begin: (key, { signal }) =>
      onDisk('Starting the upload', signal, async () => {
        checkKey(key);
        const id = randomId();
        const folder = join(stateFolder(await makeRoot(path), 'uploads'), id);
        await undoingOnError(
          () => removeIfEmpty(folder),
          () => makeFolder(folder),
        );
        return id;
      }),
    writePart: ({ id }, number, bytes, { signal }) =>
      onDisk('Storing a part', signal, async () => {
        if (!Number.isInteger(number) || number < 1 || number > MAX_PARTS)
          throw new AcsError('invalid_argument', `A part's number must be a whole number from 1 to ${MAX_PARTS}.`);
        const folder = (await findFolder(id)) ?? throwUploadGone();
        const receipt = receiptFor(number, randomId());
        await storePart(join(folder, receipt), bytes, signal);
        await syncFolder(folder);
        return receipt;
      }),
    complete: ({ id, key, contentType, metadata }, receipts, options) =>
      onDisk('Completing the upload', options.signal, async () => {
        checkKey(key);
        parseReceipts(receipts).forEach(checkPart);
        const folder = (await findFolder(id)) ?? throwUploadGone();
        const body = readParts(folder, receipts, options.signal);
        const written = await write(await findRoot(path), key, body, { ...options, contentType, metadata });
        await cleanUp(() => removeAll(folder), {});
        return written;
      }),
    abort: ({ id }, { signal }) =>
      onDisk('Discarding the upload', signal, async () => {
        const folder = await findFolder(id);
        if (folder) await removeAll(folder);
      }),
  };
}

function throwUploadGone(): never {
  throw uploadGone();
}

function checkPart({ tag }: { tag: string }, index: number): void {
  if (UUID.test(tag)) return;
  throw new AcsError('invalid_argument', `Receipt ${index + 1} is not one that writePart gave.`);
}

async function storePart(path: string, bytes: Uint8Array, signal: AbortSignal | undefined): Promise<void> {
  const handle = (await unlessCode(['ENOENT'], open(path, 'wx', FILE_MODE))) ?? throwUploadGone();
  try {
    await writeAll(handle, [bytes], signal)
      .then(() => handle.sync())
      .finally(() => handle.close());
  } catch (error) {
    await rm(path, { force: true });
    throw error;
  }
}

async function* readParts(
  folder: string,
  receipts: readonly string[],
  signal?: AbortSignal,
): AsyncGenerator<Uint8Array> {
  for (const receipt of receipts) {
    const handle = (await openRealPath(join(folder, receipt))) ?? throwUploadGone();
    try {
      yield* streamOf(handle, 0, (await handle.stat()).size, signal);
    } finally {
      await handle.close();
    }
  }
}
