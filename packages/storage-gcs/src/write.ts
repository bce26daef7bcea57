import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import {
  type Attributes,
  type Cancellable,
  type ChangeOptions,
  type Condition,
  conflict,
  type Metadata,
  quote,
  randomId,
  type StoredObject,
  unlessMissing,
  type WriteOptions,
  type Written,
} from '@acs/storage/driver';
import { type Bucket, callObject, checkKey, getResource, pathOf, type Resource } from './bucket.js';
import { type Call, sendJson, serverMessage } from './http.js';

/** What a write takes over from the object that it replaces. */
export interface Inherited {
  fields?: Partial<Resource>;
  kmsKeyName?: string;
  metageneration?: string;
}

/** Describes an object again, and throws `conflict` unless its bytes and metadata are still those of `source`. */
async function getIfUnchanged(
  bucket: Bucket,
  key: string,
  source: StoredObject,
  options: Cancellable,
): Promise<Resource> {
  const now = await unlessMissing(getResource(bucket, key, options));
  if (now?.generation === source.version && isDeepStrictEqual({ ...now.metadata }, { ...source.metadata })) return now;
  throw conflict(key, {});
}

/** Reads the settings that a replacement must keep. Any other write inherits nothing. */
export async function inheritedSettings(bucket: Bucket, key: string, options: WriteOptions): Promise<Inherited> {
  if (!options.replacing) return {};
  const old = await getIfUnchanged(bucket, key, options.replacing, options);
  const { cacheControl, contentDisposition, contentLanguage, contexts, customTime, storageClass } = old;
  // The store would try to inflate ciphertext that is marked as gzip.
  const contentEncoding = old.contentEncoding === 'gzip' ? undefined : old.contentEncoding;
  return {
    fields: { cacheControl, contentDisposition, contentEncoding, contentLanguage, contexts, customTime, storageClass },
    // An object reports the version of its KMS key, but a write must name the KMS key itself.
    kmsKeyName: old.kmsKeyName?.replace(/\/cryptoKeyVersions\/\d+$/, ''),
    metageneration: old.metageneration,
  };
}

/** Makes a change under a condition. `change` must send its request with the options that it is passed. */
export async function writeWithCondition(
  key: string,
  options: Condition & Cancellable,
  { metageneration }: Inherited,
  change: (call: Omit<Call, 'url'>) => Promise<Resource>,
): Promise<Written> {
  const { ifAbsent, ifVersion, signal } = options;
  // To the store, generation 0 means "absent".
  if (ifVersion !== undefined && (ifAbsent || !/^[1-9]\d*$/.test(ifVersion))) throw conflict(key, {});
  const query = {
    ifGenerationMatch: ifAbsent ? '0' : ifVersion,
    ifMetagenerationMatch: ifVersion === undefined ? undefined : metageneration,
  };
  const doing = `Writing ${quote(key)}`;
  const unconditional = query.ifGenerationMatch === undefined;
  try {
    const { generation, updated } = await change({ doing, method: 'POST', query, unconditional, signal });
    return { version: generation, lastModified: new Date(updated) };
  } catch (error) {
    throw unconditional || serverMessage(error, 412) === undefined ? error : conflict(key, options, error);
  }
}

/** The description of an object that is about to be made. */
export function resourceOf({ contentType, metadata }: Attributes, { fields }: Inherited): Partial<Resource> {
  return { ...fields, contentType: contentType ?? 'application/octet-stream', metadata };
}

/** Makes an object in one request. The store checks the hash before it replaces anything. */
export function insert(
  bucket: Bucket,
  resource: Partial<Resource> & { name: string },
  bytes: Uint8Array,
  call: Omit<Call, 'url'>,
): Promise<Resource> {
  const boundary = randomId();
  const heading = (type: string): string => `--${boundary}\r\nContent-Type: ${type}\r\n\r\n`;
  const json = JSON.stringify({ ...resource, md5Hash: createHash('md5').update(bytes).digest('base64') });
  const start = `${heading('application/json')}${json}\r\n${heading(resource.contentType ?? 'application/octet-stream')}`;
  return sendJson(bucket.client, {
    ...call,
    method: 'POST',
    url: `${bucket.client.apiEndpoint}/upload/storage/v1${pathOf(bucket)}`,
    query: { ...call.query, uploadType: 'multipart', name: checkKey(resource.name) },
    headers: { 'content-type': `multipart/related; boundary=${boundary}` },
    body: Buffer.concat([Buffer.from(start), bytes, Buffer.from(`\r\n--${boundary}--`)]),
  });
}

/** Stores an object that fits in one request. */
export async function writeWhole(
  bucket: Bucket,
  key: string,
  bytes: Uint8Array,
  options: WriteOptions,
): Promise<Written> {
  const inherited = await inheritedSettings(bucket, key, options);
  const resource = { ...resourceOf(options, inherited), name: key };
  return writeWithCondition(key, options, inherited, (call) =>
    insert(bucket, resource, bytes, { ...call, query: { ...call.query, kmsKeyName: inherited.kmsKeyName } }),
  );
}

/** Replaces an object's metadata, if neither that nor its bytes have changed. */
export async function updateMetadata(
  bucket: Bucket,
  key: string,
  next: Metadata,
  options: ChangeOptions,
): Promise<Written> {
  const { source, signal } = options;
  const { metageneration } = await getIfUnchanged(bucket, key, source, options);
  // A patch merges, and null removes a name.
  const removed = Object.fromEntries(Object.keys(source.metadata).map((name) => [name, null]));
  const body = JSON.stringify({ metadata: { ...removed, ...next } });
  return writeWithCondition(key, { ifVersion: source.version, signal }, { metageneration }, (call) =>
    callObject(bucket, key, { ...call, method: 'PATCH', body }),
  );
}

/** Copies one generation of an object on the server. A large one takes several rewrite requests. */
export function copy(bucket: Bucket, from: string, to: string, options: ChangeOptions & Condition): Promise<Written> {
  const { source } = options;
  const body = JSON.stringify(resourceOf(source, {}));
  return writeWithCondition(to, options, {}, async (call) => {
    for (let rewriteToken: string | undefined; ; ) {
      const step = await unlessMissing(
        callObject<{ resource?: Resource; rewriteToken?: string }>(bucket, from, {
          ...call,
          verb: `/rewriteTo${pathOf(bucket, to)}`,
          query: { ...call.query, sourceGeneration: source.version, rewriteToken },
          body,
        }),
      );
      if (step?.resource) return step.resource;
      rewriteToken = step?.rewriteToken;
      if (!rewriteToken) throw conflict(from, {});
    }
  });
}

/** Deletes the live object or, if `generation` is given, deletes that generation permanently. */
export async function remove(
  bucket: Bucket,
  key: string,
  options: Cancellable & { generation?: string },
): Promise<void> {
  const { generation, signal } = options;
  const doing = `Deleting ${quote(key)}`;
  await unlessMissing(
    callObject(bucket, key, { doing, method: 'DELETE', query: { generation }, unconditional: !generation, signal }),
  );
}
