// What the server gives the browser. Both are plain JSON, and both hold a file's data key.

/** The fields that a ticket and a pass share. */
export interface Message {
  version: 1;
  /** The file's size in plaintext bytes. */
  size: number;
  /** When the URLs expire, in milliseconds since 1970. */
  expiresAt: number;
  /** The file's header, in base64. */
  header: string;
  /** Whether the object keeps its header in its metadata, and starts with a marker in its place. */
  detached: boolean;
  /** The file's data key, in base64. It opens this file for good, so keep it out of logs and caches. */
  dataKey: string;
  /** Headers to send with each request to the bucket. */
  headers: Readonly<Record<string, string>>;
}

/** Lets a browser upload one file. Pass it to `upload` as it is. */
export interface UploadTicket extends Message {
  /** Names the upload on the server. Whoever has it can resume or finish the upload. */
  id: string;
  /** Whether the bucket had any part of the file when this ticket was made. */
  started: boolean;
  segmentsPerPart: number;
  /** What the parts' URLs all start with. It is given once, since a session token makes it long. */
  urlStart: string;
  /** The rest of each part's URL. */
  urlEnds: string[];
}

/** Lets a browser read one version of one file. Pass it to `open` as it is. */
export interface DownloadPass extends Message {
  url: string;
  /** The object's size in the store. */
  storedSize: number;
  /** As it was stored. Whoever uploaded the file chose it. */
  contentType?: string;
}
