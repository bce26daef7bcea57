// The S3 stand-in's listings. Each export answers the S3 operation of that name.

import { type Call, type Reply, sizeOf, xml } from './store.js';

const compare = (a: string, b: string): number => Buffer.compare(Buffer.from(a), Buffer.from(b));

/** One page of the rows that are under the prefix and follow a marker, in order. */
function pageOf<Row extends { key: string; id?: string }>(
  { store, query }: Call,
  rows: Row[],
  key: string | null,
  id?: string | null,
): { rows: (Row & { Key: string })[]; head: { IsTruncated: boolean; EncodingType?: string } } {
  const rest = rows
    .filter((row) => row.key.startsWith(query.get('prefix') ?? ''))
    .filter((row) => (compare(row.key, key ?? '') || (id ? compare(row.id ?? '', id) : 0)) > 0)
    .sort((a, b) => compare(a.key, b.key) || compare(a.id ?? '', b.id ?? ''));
  const EncodingType = query.get('encoding-type') ?? undefined;
  const encode = (text: string): string => (EncodingType ? encodeURIComponent(text).replaceAll('%20', '+') : text);
  return {
    rows: rest.slice(0, store.pageSize).map((row) => ({ ...row, Key: encode(row.key) })),
    head: { IsTruncated: rest.length > store.pageSize, EncodingType },
  };
}

export function listObjects(call: Call): Reply {
  const token = call.query.get('continuation-token');
  const after = token ? Buffer.from(token, 'hex').toString() : call.query.get('start-after');
  const all = Array.from(call.store.objects, ([key, entry]) => ({ key, entry }));
  const { rows, head } = pageOf(call, all, after);
  const Contents = rows.map(({ Key, entry }) => ({ Key, Size: sizeOf(entry.chunks), LastModified: entry.modified }));
  const NextContinuationToken = head.IsTruncated ? Buffer.from(rows.at(-1)?.key ?? '').toString('hex') : undefined;
  return { body: xml('ListBucketResult', { ...head, NextContinuationToken, Contents }) };
}

export function listVersions(call: Call): Reply {
  const { store, query } = call;
  const all = [
    ...Array.from(store.objects.keys(), (key) => ({ key, id: 'latest' })),
    ...store.oldVersions.map((key, index) => ({ key, id: `old-${index}` })),
  ];
  const { rows, head } = pageOf(call, all, query.get('key-marker'), query.get('version-id-marker'));
  const Version = rows.map(({ Key, id }) => ({ Key, VersionId: id, IsLatest: id === 'latest' }));
  const next = head.IsTruncated && { NextKeyMarker: rows.at(-1)?.Key, NextVersionIdMarker: rows.at(-1)?.id };
  return { body: xml('ListVersionsResult', { ...head, ...next, Version }) };
}

export function listUploads(call: Call): Reply {
  const all = Array.from(call.store.uploads, ([id, { key, began }]) => ({ key, id, began }));
  const { rows, head } = pageOf(call, all, call.query.get('key-marker'), call.query.get('upload-id-marker'));
  const Upload = rows.map(({ Key, id, began }) => ({ Key, UploadId: id, Initiated: began }));
  const next = head.IsTruncated && { NextKeyMarker: rows.at(-1)?.Key, NextUploadIdMarker: rows.at(-1)?.id };
  return { body: xml('ListMultipartUploadsResult', { ...head, ...next, Upload }) };
}
