// The uploads in parts that a bucket has open.

import type { ListOptions } from '@acs/storage/driver';
import { ListMultipartUploadsCommand } from '@aws-sdk/client-s3';
import type { Bucket } from '../bucket.js';
import type { UploadRef } from '../requests/operations.js';
import { paginate } from './pages.js';

/** An upload that is neither completed nor aborted. */
export interface OpenUpload extends UploadRef {
  /** Undefined on SeaweedFS, which does not report it. */
  began: Date | undefined;
}

/** Lists the open uploads under a prefix. MinIO treats the prefix as one whole object key. */
export function openUploads(bucket: Bucket, { prefix, signal }: ListOptions): AsyncIterable<OpenUpload> {
  return paginate(bucket, signal, {}, async (cursor, options) => {
    // These keys are not asked for URL-encoded: Ceph would encode them, and not say so.
    const input = { Bucket: bucket.name, Prefix: prefix || undefined, ...cursor };
    const command = new ListMultipartUploadsCommand(input);
    // A server that does not know this request may list objects instead, which the SDK takes for no uploads.
    command.middlewareStack.add(
      (next) => async (args) => {
        const result = await next(args);
        const response = result.response as { statusCode: number; body: unknown };
        const body = await bucket.client.config.streamCollector(response.body);
        if (response.statusCode === 200)
          bucket.server.listsUploads = new TextDecoder().decode(body).includes('ListMultipartUploads');
        response.body = body;
        return result;
      },
      { step: 'deserialize', priority: 'low' },
    );
    const page = await bucket.client.send(command, options);
    const all = (page.Uploads ?? []).map(({ Key = '', UploadId = '', Initiated }) => ({
      key: Key,
      id: UploadId,
      began: Initiated,
    }));
    // Prefer the server's own markers: Garage's pages are not in order, and SeaweedFS pages by upload id alone.
    const { NextKeyMarker: KeyMarker, NextUploadIdMarker: UploadIdMarker } = page;
    const last = all.at(-1);
    const next =
      KeyMarker || UploadIdMarker ? { KeyMarker, UploadIdMarker } : { KeyMarker: last?.key, UploadIdMarker: last?.id };
    // SeaweedFS shows an object under `.uploads/` as an upload with no key.
    return { items: all.filter(({ key }) => key !== ''), next: page.IsTruncated ? next : undefined };
  });
}
