import type { PartOptions, PartStore, StorageDriver } from '@acs/storage/driver';
import { AcsError, checkClient, partOptions, writeInParts } from '@acs/storage/driver';
import type { BlobServiceClient } from '@azure/storage-blob';
import { splice } from './blocks.js';
import { hasOldVersions, list } from './list.js';
import { hasUnfinishedUploads, MIN_PART_SIZE, multipartOf, sweep } from './multipart.js';
import { MAX_METADATA_SIZE } from './names.js';
import { read, stat } from './read.js';
import { remove, updateMetadata, writeWhole } from './write.js';

/** Where `azureDriver` keeps objects. */
export interface AzureDriverOptions extends PartOptions {
  /** Your own client, with its credentials and retry settings. */
  client: BlobServiceClient;
  /** The name of a container that exists. */
  container: string;
}

/** A driver for a container in Azure Blob Storage. Each object is a block blob. */
export function azureDriver(options: AzureDriverOptions): Required<Omit<StorageDriver, 'copy'>> {
  checkClient(options?.client, 'getContainerClient', 'a BlobServiceClient from @azure/storage-blob');
  const { client, container: name } = options;
  if (typeof name !== 'string' || !/^\$?[a-z\d-]+$/.test(name)) {
    throw new AcsError(
      'invalid_argument',
      'container must be the name of a container, in lower case and with no path.',
    );
  }
  const container = client.getContainerClient(name);
  const store: PartStore = {
    ...partOptions(options, MIN_PART_SIZE),
    multipart: multipartOf(container),
    writeWhole: (...call) => writeWhole(container, ...call),
  };
  return {
    capabilities: { conditionalWrite: true, maxMetadataSize: MAX_METADATA_SIZE, headerInMetadata: true },
    multipart: store.multipart,
    stat: (...call) => stat(container, ...call),
    read: (...call) => read(container, ...call),
    write: (...call) => writeInParts(store, ...call),
    delete: (...call) => remove(container, ...call),
    list: (...call) => list(container, ...call),
    updateMetadata: (...call) => updateMetadata(container, ...call),
    splice: (...call) => splice(container, ...call),
    unlisted: async (where) => ({
      oldVersions: await hasOldVersions(container, where),
      unfinishedUploads: await hasUnfinishedUploads(container, where),
    }),
    sweep: (...call) => sweep(container, ...call),
  };
}
