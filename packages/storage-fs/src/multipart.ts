import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import {
  AcsError,
  cleanUp,
  type Multipart,
  parseReceipts,
  randomId,
  receiptFor,
  type Upload,
  undoingOnError,
  uploadGone,
} from '@acs/storage/driver';
import { type Chunks, createFile, streamOf } from './bytes.js';
import { hasCode, isRealPath, makeFolder, onDisk, openRealPath, removeAll, syncFolder } from './file-system.js';
import { checkKey, findRoot, makeRoot, stateFolder } from './layout.js';
import { appendPart, type Extent, linkSharedFile, makeSharedFile, SHARED_FILE } from './shared-parts.js';
import { type Content, write } from './write.js';

const MAX_PARTS = 1_000_000;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const EXTENT = /^(\d{1,15})\+(\d{1,15})$/;

/**
 * Uploads in parts. An upload is a folder. A part's receipt gives its offset and length in the folder's shared file, or
 * else is the name of the part's own file.
 */
export function multipart(path: string): Multipart {
  /** The upload's folder, if it has one. */
  async function findFolder(id: string): Promise<string | undefined> {
    if (!UUID.test(id)) return undefined;
    const folder = join(stateFolder(await findRoot(path), 'uploads'), id);
    return (await isRealPath(folder)) ? folder : undefined;
  }

  async function storePart(id: string, number: number, body: Chunks): Promise<string> {
    if (!Number.isInteger(number) || number < 1 || number > MAX_PARTS)
      throw new AcsError('invalid_argument', `A part's number must be a whole number from 1 to ${MAX_PARTS}.`);
    const folder = (await findFolder(id)) ?? throwUploadGone();
    const extent = await appendPart(folder, body);
    const receipt = receiptFor(number, extent ? `${extent.offset}+${extent.length}` : randomId());
    if (!extent) await storeApart(folder, receipt, body);
    return receipt;
  }
  const writePart: Multipart['writePart'] = ({ id }, number, bytes, { signal }) =>
    onDisk('Storing a part', signal, () => storePart(id, number, [bytes]));
  const streamPart = ({ id }: Upload, number: number, body: Chunks): Promise<string> =>
    onDisk('Storing a part', undefined, () => storePart(id, number, body));

  return {
    minPartSize: 1,
    maxParts: MAX_PARTS,
    begin: (key, { signal }) =>
      onDisk('Starting the upload', signal, async () => {
        checkKey(key);
        const id = randomId();
        const folder = join(stateFolder(await makeRoot(path), 'uploads'), id);
        await undoingOnError(
          async () => (await isRealPath(folder)) && removeAll(folder),
          () => makeFolder(folder).then(() => makeSharedFile(folder)),
        );
        return id;
      }),
    writePart,
    streamPart: Object.assign(streamPart, { insteadOf: writePart }),
    complete: ({ id, key, contentType, metadata }, receipts, options) =>
      onDisk('Completing the upload', options.signal, async () => {
        checkKey(key);
        const extents = parseReceipts(receipts).map(extentOf);
        const folder = (await findFolder(id)) ?? throwUploadGone();
        const content: Content = {
          body: readParts(folder, receipts, extents, options.signal),
          link: (staged) => linkSharedFile(folder, extents, staged),
        };
        const written = await write(await findRoot(path), key, content, { ...options, contentType, metadata });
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

/** Where a part is in the shared file, or `undefined` if it has its own. */
function extentOf({ tag }: { tag: string }, index: number): Extent | undefined {
  if (UUID.test(tag)) return undefined;
  const [, offset, length] = EXTENT.exec(tag) ?? [];
  if (length) return { offset: Number(offset), length: Number(length) };
  throw new AcsError('invalid_argument', `Receipt ${index + 1} is not one that writePart gave.`);
}

async function storeApart(folder: string, name: string, body: Chunks): Promise<void> {
  await undoingOnError(
    () => rm(join(folder, name), { force: true }),
    () => createFile(join(folder, name), body),
  ).catch((error: unknown) => {
    throw hasCode(error, ['ENOENT']) ? uploadGone() : error;
  });
  await syncFolder(folder);
}

async function* readParts(
  folder: string,
  receipts: readonly string[],
  extents: (Extent | undefined)[],
  signal?: AbortSignal,
): AsyncGenerator<Uint8Array> {
  for (const [index, receipt] of receipts.entries()) {
    const extent = extents[index];
    const handle = (await openRealPath(join(folder, extent ? SHARED_FILE : receipt))) ?? throwUploadGone();
    try {
      const size = Number((await handle.stat()).size);
      const { offset, length } = extent ?? { offset: 0, length: size };
      if (offset + length > size) throwUploadGone();
      yield* streamOf(handle, offset, offset + length, signal);
    } finally {
      await handle.close();
    }
  }
}
