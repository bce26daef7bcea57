export { createDirect } from './direct.js';
export type { DownloadPass, UploadTicket } from './messages.js';
export type {
  Direct,
  DirectOptions,
  FinishOptions,
  ResumeOptions,
  StartDownloadOptions,
  StartUploadOptions,
  UploadCall,
} from './types.js';
