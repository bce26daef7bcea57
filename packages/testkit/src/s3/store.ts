// The state of the S3 stand-in, and the helpers that build its answers.

import type { IncomingHttpHeaders } from 'node:http';
import { ServiceError } from '../server.js';

/** Bytes as views of other buffers: copies share them, so an object of many gigabytes need take no room. */
export interface Content {
  chunks: Uint8Array[];
  etag: string;
  modified: Date;
}

/** An object. `headers` are its content headers, metadata, storage class and encryption. */
export interface Entry extends Content {
  headers: Record<string, string>;
  tags: [string, string][];
}

/** An unfinished upload in parts. */
export interface OpenUpload extends Pick<Entry, 'headers' | 'tags'> {
  key: string;
  began: Date;
  parts: Map<number, Content>;
  /** Set once a write or delete that started later has taken effect. Completing the upload then changes nothing. */
  overtaken?: boolean;
}

/** What the stand-in holds, and how it behaves. A test may change any of it. */
export interface Store {
  objects: Map<string, Entry>;
  uploads: Map<string, OpenUpload>;
  versioning: boolean;
  /** The key of each version that was replaced or deleted while `versioning` was on. */
  oldVersions: string[];
  /** The most entries in one answer of a listing. */
  pageSize: number;
  /** Operations whose conditions it ignores, as some compatible servers do. */
  ignoresConditions: ('PutObject' | 'CompleteMultipartUpload' | 'CopyObject' | 'CopySource')[];
  /** If set, only these actions are allowed. It is given an action such as `s3:GetObject`, and the key or `''`. */
  allows?: (action: string, key: string) => boolean;
}

/** A request, parsed. */
export interface Call {
  store: Store;
  key: string;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

/** An answer. Its status is 200 by default. */
export interface Reply {
  status?: number;
  headers?: Record<string, string | number>;
  body?: string | Uint8Array[];
}

export function emptyStore(): Store {
  return {
    objects: new Map(),
    uploads: new Map(),
    versioning: false,
    oldVersions: [],
    pageSize: 1000,
    ignoresConditions: [],
  };
}

/** Ends a request with an S3 error. */
export function refuse(status: number, code: string): never {
  throw new ServiceError(status, `The stand-in answered ${code}.`, code);
}

export function sizeOf(chunks: Uint8Array[]): number {
  return chunks.reduce((size, chunk) => size + chunk.length, 0);
}

/** The bytes from `start` up to `end`, as views of the same chunks. */
export function slice(chunks: Uint8Array[], start: number, end: number): Uint8Array[] {
  let offset = 0;
  return chunks.flatMap((chunk) => {
    const piece = chunk.subarray(Math.max(0, start - offset), Math.max(0, end - offset));
    offset += chunk.length;
    return piece.length > 0 ? [piece] : [];
  });
}

/** An XML element. An array repeats it, and `undefined` leaves it out. */
export function xml(name: string, value: unknown): string {
  if (value === undefined) return '';
  if (Array.isArray(value)) return value.map((item) => xml(name, item)).join('');
  if (value instanceof Date) return xml(name, value.toISOString());
  const inner =
    typeof value === 'object'
      ? Object.entries(value ?? {}).reduce((text, child) => text + xml(...child), '')
      : String(value).replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<${name}>${inner}</${name}>`;
}
