export { AcsError } from '@acs/crypto';
export type { ListedObject, ListOptions, Metadata, StorageDriver } from './driver/types.js';
export { memoryDriver } from './memory-driver.js';
export { createStorage } from './storage.js';
export type {
  CopyOptions,
  Encryption,
  FileContent,
  FileInfo,
  GetOptions,
  Progress,
  PutOptions,
  Storage,
  StorageOptions,
} from './types.js';
