/**
 * Encrypts uploads and decrypts downloads in the browser.
 *
 * @module
 */

export { AcsError, type OpenFile } from '@acs/crypto';
export { type OpenOptions, open } from './client/open.js';
export type { ResumeStore } from './client/sent-parts.js';
export { type UploadOptions, upload } from './client/upload.js';
export type { DownloadPass, UploadTicket } from './messages.js';
