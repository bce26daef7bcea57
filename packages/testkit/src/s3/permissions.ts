// The actions that each request to the S3 stand-in needs, after the "Permissions" notes in S3's API reference.

import { type Call, refuse } from './store.js';

type Permission = [action: string, key: string];

/** Refuses a request for which `store.allows` lacks an action. */
export function authorise(method: string | undefined, call: Call): void {
  const { allows } = call.store;
  if (allows && !permissionsFor(method, call).every((need) => allows(...need))) refuse(403, 'AccessDenied');
}

function permissionsFor(method: string | undefined, call: Call): Permission[] {
  const { key, query, store } = call;
  const onKey = (action: string): Permission[] => [[action, key]];
  if (key === '') {
    if (query.has('versioning')) return onKey('s3:GetBucketVersioning');
    if (query.has('versions')) return onKey('s3:ListBucketVersions');
    return onKey(query.has('uploads') ? 's3:ListBucketMultipartUploads' : 's3:ListBucket');
  }
  if (query.has('tagging')) return onKey(method === 'GET' ? 's3:GetObjectTagging' : 's3:PutObjectTagging');
  if (method === 'DELETE') return onKey(query.has('uploadId') ? 's3:AbortMultipartUpload' : 's3:DeleteObject');
  if (method === 'PUT' || method === 'POST') return writePermissions(call);
  if (query.has('uploadId')) return onKey('s3:ListMultipartUploadParts');
  const entry = store.objects.get(key);
  // Only those who may list are told that an object is missing.
  if (!entry) return [...onKey('s3:GetObject'), ['s3:ListBucket', '']];
  return [...onKey('s3:GetObject'), ...(method === 'GET' && usesKms(entry.headers) ? onKey('kms:Decrypt') : [])];
}

function writePermissions({ key, query, headers, store }: Call): Permission[] {
  const needs: Permission[] = [['s3:PutObject', key]];
  if (headers['if-match']) needs.push(['s3:GetObject', key]);
  if (headers['x-amz-tagging']) needs.push(['s3:PutObjectTagging', key]);
  const upload = store.uploads.get(query.get('uploadId') ?? '');
  if (usesKms(upload?.headers ?? headers)) needs.push(['kms:GenerateDataKey', key]);
  if (upload && usesKms(upload.headers)) needs.push(['kms:Decrypt', key]);

  if (!headers['x-amz-copy-source']) return needs;
  const from = decodeURIComponent(String(headers['x-amz-copy-source'])).replace(/^\/?[^/]+\//, '');
  const source = store.objects.get(from);
  needs.push(['s3:GetObject', from]);
  if (source && usesKms(source.headers)) needs.push(['kms:Decrypt', from]);
  if (source?.tags.length && !upload && headers['x-amz-tagging-directive'] !== 'REPLACE')
    needs.push(['s3:GetObjectTagging', from], ['s3:PutObjectTagging', key]);
  return needs;
}

function usesKms(headers: Call['headers']): boolean {
  return String(headers['x-amz-server-side-encryption']).startsWith('aws:kms');
}
