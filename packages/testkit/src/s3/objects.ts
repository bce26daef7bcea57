// The S3 stand-in's objects and multipart uploads. Each export answers the S3 operation of that name.

import { createHash, randomBytes } from 'node:crypto';
import type { Call, Content, Entry, OpenUpload, Reply, Store } from './store.js';
import { refuse, sizeOf, slice, xml } from './store.js';

const MiB = 1024 * 1024;
const MAX_COPY = 5 * 1024 * MiB;
const METADATA = /^(cache-control|content-(disposition|encoding|language|type)$|expires|x-amz-meta-)/;
const NEVER_COPIED = /^x-amz-(storage-class|server-side-encryption|website-redirect-location)/;

export function getObject({ store, key, headers }: Call, head: boolean): Reply {
  const entry = store.objects.get(key) ?? refuse(404, 'NoSuchKey');
  if (!head) checkReadable(entry);
  if (differs(headers['if-match'], entry)) refuse(412, 'PreconditionFailed');
  const size = sizeOf(entry.chunks);
  const range = /^bytes=(\d+)-(\d*)$/.exec(headers.range ?? '');
  const [start, end] = range ? [Number(range[1]), Math.min(size, Number(range[2] || size) + 1)] : [0, size];
  if (range && start >= size) refuse(416, 'InvalidRange');
  const { 'x-amz-checksum-crc32': checksum, ...stored } = entry.headers;
  return {
    status: range ? 206 : 200,
    headers: {
      ...stored,
      etag: `"${entry.etag}"`,
      'last-modified': entry.modified.toUTCString(),
      'content-length': end - start,
      ...(range && { 'content-range': `bytes ${start}-${end - 1}/${size}` }),
      ...(checksum && !range && headers['x-amz-checksum-mode'] && { 'x-amz-checksum-crc32': checksum }),
      ...(entry.tags.length > 0 &&
        store.allows?.('s3:GetObjectTagging', key) !== false && { 'x-amz-tagging-count': entry.tags.length }),
    },
    body: head ? [] : slice(entry.chunks, start, end),
  };
}

export function putObject(call: Call): Reply {
  const headers = { ...headersOf(call), ...pick(call.headers, /^x-amz-checksum-crc32$/) };
  const entry = { ...contentOf([call.body], headers), headers, tags: tagsOf(call) };
  commit(call, 'PutObject', entry);
  return { headers: { etag: `"${entry.etag}"` } };
}

export function deleteObject({ store, key }: Call): Reply {
  if (store.objects.delete(key) && store.versioning) store.oldVersions.push(key);
  overtakeUploads(store, key);
  return { status: 204 };
}

export function copyObject(call: Call): Reply {
  const source = sourceOf(call);
  const replace = call.headers['x-amz-metadata-directive'] === 'REPLACE';
  const restated = pick(call.headers, NEVER_COPIED);
  const changesNothing = source === call.store.objects.get(call.key) && !replace && Object.keys(restated).length === 0;
  if (changesNothing || sizeOf(source.chunks) > MAX_COPY) refuse(400, 'InvalidRequest');
  const headers = replace ? headersOf(call) : { ...pick(source.headers, METADATA), ...restated };
  const tags = call.headers['x-amz-tagging-directive'] === 'REPLACE' ? tagsOf(call) : source.tags;
  const entry = { ...contentOf(source.chunks, headers), headers, tags };
  commit(call, 'CopyObject', entry);
  return { body: xml('CopyObjectResult', { ETag: `"${entry.etag}"`, LastModified: entry.modified }) };
}

export function getTags({ store, key }: Call): Reply {
  const { tags } = store.objects.get(key) ?? refuse(404, 'NoSuchKey');
  return { body: xml('Tagging', { TagSet: { Tag: tags.map(([Key, Value]) => ({ Key, Value })) } }) };
}

export function createUpload(call: Call): Reply {
  const { store, key } = call;
  const UploadId = randomBytes(16).toString('base64url');
  const upload = { key, began: new Date(), parts: new Map(), headers: headersOf(call), tags: tagsOf(call) };
  store.uploads.set(UploadId, upload);
  return { body: xml('InitiateMultipartUploadResult', { UploadId }) };
}

export function uploadPart(call: Call): Reply {
  const upload = uploadOf(call);
  const number = Number(call.query.get('partNumber'));
  if (!(number >= 1 && number <= 10_000)) refuse(400, 'InvalidArgument');
  const copied = call.headers['x-amz-copy-source'] !== undefined;
  const part = contentOf(copied ? copiedPart(call) : [call.body], upload.headers);
  upload.parts.set(number, part);
  const ETag = `"${part.etag}"`;
  return copied ? { body: xml('CopyPartResult', { ETag }) } : { headers: { etag: ETag } };
}

export function completeUpload(call: Call): Reply {
  const upload = uploadOf(call);
  const parts = Array.from(call.body.toString().matchAll(/<Part>.*?<\/Part>/g), ([text]) => {
    const part = upload.parts.get(Number(/<PartNumber>(\d+)/.exec(text)?.[1]));
    return part && text.includes(part.etag) ? part : refuse(400, 'InvalidPart');
  });
  if (parts.length === 0) refuse(400, 'MalformedXML');
  if (parts.slice(0, -1).some(({ chunks }) => sizeOf(chunks) < 5 * MiB)) refuse(400, 'EntityTooSmall');
  const etag = `${md5(parts.map((part) => Buffer.from(part.etag, 'hex')))}-${parts.length}`;
  const chunks = parts.flatMap((part) => part.chunks);
  const { headers, tags } = upload;
  commit(call, 'CompleteMultipartUpload', { chunks, etag, modified: new Date(), headers, tags }, upload);
  abortUpload(call);
  return { body: xml('CompleteMultipartUploadResult', { ETag: `"${etag}"` }) };
}

export function abortUpload(call: Call): Reply {
  uploadOf(call);
  call.store.uploads.delete(call.query.get('uploadId') ?? '');
  return { status: 204 };
}

export function listParts(call: Call): Reply {
  const rest = [...uploadOf(call).parts]
    .filter(([number]) => number > Number(call.query.get('part-number-marker')))
    .sort(([a], [b]) => a - b);
  const Part = rest.slice(0, call.store.pageSize).map(([PartNumber, { etag, modified, chunks }]) => ({
    PartNumber,
    ETag: `"${etag}"`,
    LastModified: modified,
    Size: sizeOf(chunks),
  }));
  const head = { IsTruncated: rest.length > Part.length, NextPartNumberMarker: Part.at(-1)?.PartNumber };
  return { body: xml('ListPartsResult', { ...head, Part }) };
}

function commit(
  { store, key, headers }: Call,
  operation: Store['ignoresConditions'][number],
  entry: Entry,
  upload?: OpenUpload,
): void {
  const current = store.objects.get(key);
  if (!store.ignoresConditions.includes(operation)) {
    if (headers['if-match'] && !current) refuse(404, 'NoSuchKey');
    if (current && (headers['if-none-match'] || differs(headers['if-match'], current)))
      refuse(412, 'PreconditionFailed');
  }
  if ((current || upload?.overtaken) && store.versioning) store.oldVersions.push(key);
  if (upload?.overtaken) return;
  store.objects.set(key, entry);
  overtakeUploads(store, key, upload);
}

/** Of two writes to a key, S3 keeps the one that started last, and answers 200 to both. */
function overtakeUploads(store: Store, key: string, winner?: OpenUpload): void {
  for (const upload of store.uploads.values()) {
    if (upload === winner) return;
    if (upload.key === key) upload.overtaken = true;
  }
}

function sourceOf({ store, headers }: Call): Entry {
  const key = decodeURIComponent(String(headers['x-amz-copy-source'])).replace(/^\/?[^/]+\//, '');
  const source = store.objects.get(key) ?? refuse(404, 'NoSuchKey');
  checkReadable(source);
  if (!store.ignoresConditions.includes('CopySource') && differs(headers['x-amz-copy-source-if-match'], source))
    refuse(412, 'PreconditionFailed');
  return source;
}

function copiedPart(call: Call): Uint8Array[] {
  const { chunks } = sourceOf(call);
  const size = sizeOf(chunks);
  const range = /^bytes=(\d+)-(\d+)$/.exec(String(call.headers['x-amz-copy-source-range']));
  const [start, end] = range ? [Number(range[1]), Number(range[2]) + 1] : [0, size];
  if (end > size || end - start > MAX_COPY || (range && size <= 5 * MiB)) refuse(400, 'InvalidArgument');
  return slice(chunks, start, end);
}

function uploadOf({ store, key, query }: Call): OpenUpload {
  const upload = store.uploads.get(query.get('uploadId') ?? '');
  return upload?.key === key ? upload : refuse(404, 'NoSuchUpload');
}

function checkReadable({ headers }: Entry): void {
  if (['GLACIER', 'DEEP_ARCHIVE'].includes(headers['x-amz-storage-class'] ?? '')) refuse(403, 'InvalidObjectState');
}

function differs(condition: string | string[] | undefined, { etag }: Entry): boolean {
  return condition !== undefined && String(condition).replaceAll('"', '') !== etag;
}

/** Under KMS encryption an ETag is no digest of the bytes. Nor is it here for a huge copy, which would take long. */
function contentOf(chunks: Uint8Array[], headers: Entry['headers']): Content {
  const opaque = headers['x-amz-server-side-encryption']?.startsWith('aws:kms') || sizeOf(chunks) > 64 * MiB;
  return { chunks, etag: opaque ? randomBytes(16).toString('hex') : md5(chunks), modified: new Date() };
}

function headersOf({ headers }: Call): Entry['headers'] {
  const metadata = Object.entries(pick(headers, /^x-amz-meta-/)).flat();
  if (metadata.join('').replaceAll('x-amz-meta-', '').length > 2048) refuse(400, 'MetadataTooLarge');
  return { 'content-type': 'binary/octet-stream', ...pick(headers, METADATA), ...pick(headers, NEVER_COPIED) };
}

function tagsOf({ headers }: Call): Entry['tags'] {
  return [...new URLSearchParams(String(headers['x-amz-tagging'] ?? ''))];
}

function pick(headers: Call['headers'], names: RegExp): Entry['headers'] {
  return Object.fromEntries(
    Object.entries(headers).flatMap(([name, text]) => (names.test(name) ? [[name, `${text}`]] : [])),
  );
}

function md5(chunks: Uint8Array[]): string {
  return chunks.reduce((hash, chunk) => hash.update(chunk), createHash('md5')).digest('hex');
}
