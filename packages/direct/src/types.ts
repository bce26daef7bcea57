import type { Context } from '@acs/crypto';
import type { FileInfo, PutOptions, Storage } from '@acs/storage';
import type { DownloadPass, UploadTicket } from './messages.js';

/** Options of `createDirect`. */
export interface DirectOptions {
  /** A storage on `s3Driver`. Its cipher must be able to decrypt. */
  storage: Storage;
  /** The largest file to accept: 10 GiB by default, and at most 1 TiB. */
  maxSize?: number;
  /** Plaintext bytes in a part: 16 MiB by default, from 5 MiB to 256 MiB. It grows if a file would need too many parts. */
  partSize?: number;
}

/** Options of `startUpload`. */
export interface StartUploadOptions extends Omit<PutOptions, 'size' | 'onProgress'> {
  /** The file's exact size in bytes. */
  size: number;
  /** How long the ticket's URLs last: an hour by default. They end with the upload, 24 hours after its start. */
  expiresInSeconds?: number;
}

/** Options of each call that takes an upload's id. */
export interface UploadCall {
  /** Pairs that the upload's file must have, such as the user who started it. */
  context?: Context;
  signal?: AbortSignal;
}

/** Options of `resumeUpload`. */
export interface ResumeOptions extends UploadCall, Pick<StartUploadOptions, 'expiresInSeconds'> {}

/** Options of `finishUpload`. */
export interface FinishOptions extends UploadCall {
  /** Also downloads and decrypts the whole file, before it replaces anything. */
  verify?: boolean;
}

/** Options of `startDownload`. */
export interface StartDownloadOptions {
  /** How long the pass's URL lasts: at most 604,800, which is 7 days. */
  expiresInSeconds: number;
  /** Pairs that the file must have, beside the storage's own. */
  context?: Context;
  signal?: AbortSignal;
}

/** The server's side of transfers between a browser and a bucket. Check first that the user may make each call. */
export interface Direct {
  /** Makes a new file's key, and a ticket with which a browser can upload it. Nothing shows at `key` until it is finished. */
  startUpload(key: string, options: StartUploadOptions): Promise<UploadTicket>;
  /** Makes a ticket with fresh URLs for an unfinished upload. */
  resumeUpload(id: string, options?: ResumeOptions): Promise<UploadTicket>;
  /** Checks what the browser sent, and copies it to its key inside the store. A second call changes nothing. */
  finishUpload(id: string, options?: FinishOptions): Promise<FileInfo>;
  /** Discards an unfinished upload. One that is finished or unknown is no error. */
  abortUpload(id: string, options?: UploadCall): Promise<void>;
  /** Removes the whole store's direct uploads that have expired, and resolves to how many. Call it now and then. */
  sweep(options?: { signal?: AbortSignal }): Promise<number>;
  /** Unwraps a file's key, and makes a pass with which a browser can read the file as it is now. */
  startDownload(key: string, options: StartDownloadOptions): Promise<DownloadPass>;
}
