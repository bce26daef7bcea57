import { randomBytes } from 'node:crypto';
import type { Attributes, Cancellable, ChangeOptions, Condition, Written } from '@acs/storage/driver';
import { quote, readAll, storeFailure } from '@acs/storage/driver';
import type { ContainerClient } from '@azure/storage-blob';
import { read, writtenOf } from './read.js';
import { onBlob } from './request.js';
import { checkNoCompetingUpload, newBlockId } from './staged-blocks.js';
import { bodyOf, type Inherited, inheritedSettings, propertiesOf } from './write.js';

/** The blocks that one upload or splice adds to a blob. */
export interface Batch extends Attributes {
  key: string;
  /** 20 random hexadecimal digits, with which the id of each of its blocks starts. */
  name: string;
  inherited: Inherited;
}

/** All of a blob's block ids must have the same length. Azure's own SDKs for JavaScript and .NET use this one. */
const ID_LENGTH = 64;

/** The most that a splice downloads and sends again. */
const MAX_SPLICED = 16 * 1024 * 1024;

/** Uploads a block without committing it, and returns its id. */
export async function stageBlock(
  container: ContainerClient,
  { key, name, inherited: { encryptionScope } }: Batch,
  bytes: Uint8Array,
  { signal }: Cancellable,
): Promise<string> {
  const id = newBlockId(name);
  const { body, md5 } = bodyOf(bytes);
  await onBlob(container, 'Writing', key, { signal }, (blob, sdk) =>
    blob.stageBlock(id, body, body.length, { ...sdk, encryptionScope, transactionalContentMD5: md5 }),
  );
  return id;
}

/** Makes these blocks the blob's content, under a condition. */
export function commitBlocks(
  container: ContainerClient,
  batch: Batch,
  ids: string[],
  options: Condition & Cancellable,
): Promise<Written> {
  return onBlob(container, 'Writing', batch.key, options, async (blob, sdk) =>
    writtenOf(await blob.commitBlockList(ids, { ...sdk, ...propertiesOf(batch, batch.inherited) })),
  );
}

/** Replaces the blocks that hold the first `length` bytes with one new block, and commits the others again. */
export async function splice(
  container: ContainerClient,
  key: string,
  length: number,
  start: Uint8Array,
  { source, signal }: ChangeOptions,
): Promise<Written | undefined> {
  const { version, contentType, metadata } = source;
  const inherited = await inheritedSettings(container, key, { replacing: source, signal });
  // This request takes no condition. If the list is another version's, the read or the commit below fails.
  const blocks = await onBlob(container, 'Reading', key, { signal }, async (blob, sdk) => {
    return (await blob.getBlockList('committed', sdk)).committedBlocks ?? [];
  });
  // A new block's id must be as long as the others, which another tool may have written.
  if (blocks[0]?.name.length !== ID_LENGTH || blocks[0].name.endsWith('=')) return undefined;
  let covered = 0;
  do covered += blocks.shift()?.size ?? Infinity;
  while (covered < length);
  if (covered > MAX_SPLICED) return undefined;

  const { body } = await read(container, key, { length: covered, version, signal });
  const old = await readAll(body, signal).catch((error: Error) => {
    signal?.throwIfAborted();
    const doing = `Reading ${quote(key)} in Azure Blob Storage`;
    throw storeFailure({ doing, status: undefined, cause: error, retryable: true });
  });
  const batch = { key, name: randomBytes(10).toString('hex'), inherited, contentType, metadata };
  const first = await stageBlock(container, batch, Buffer.concat([start, old.subarray(length)]), { signal });
  await checkNoCompetingUpload(container, key, { signal });
  return commitBlocks(container, batch, [first, ...blocks.map(({ name }) => name)], { ifVersion: version, signal });
}
