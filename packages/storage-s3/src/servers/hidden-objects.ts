// MinIO and SeaweedFS store keys as paths. Given both `a` and `a/b`, MinIO lists only the first and SeaweedFS only the
// second. A rotation would miss the other, so a write that would hide an object is refused. No request can find a
// hidden object on MinIO, so a write there that cannot do this check leaves a marker object for audits to report.

import { abortable, type Cancellable, quote, RESERVED_PREFIX, UNCHECKED_MARKER } from '@acs/storage/driver';
import { HeadObjectCommand, ListObjectVersionsCommand, type S3ServiceException } from '@aws-sdk/client-s3';
import { type Bucket, objectParams } from '../bucket.js';
import { listPage } from '../listing/pages.js';
import { putObject } from '../requests/operations.js';
import { replyOf, request, sendCommand, unlessStatus } from '../requests/request.js';
import { detectServer, storesKeysAsPaths } from './detect.js';
import { checkNotAlias, unusableKey } from './key-aliases.js';
import { type Lookup, shareLookups } from './shared-lookups.js';

/** Folders whose contents the server leaves out of its listings. */
export const UNLISTED_FOLDER: Record<'minio' | 'seaweedfs', RegExp> = {
  minio: /[^/]*__XLDIR__\//,
  seaweedfs: /(?<=^|\/)(\.uploads|[^/]*\.versions)\//,
};

/** Milliseconds after which the marker is written again, in case someone has removed it. */
const MARKER_INTERVAL = 60_000;

/** The result of a lookup that the credentials were not allowed to make. */
const FORBIDDEN = Symbol('forbidden');
/** An object key that is in use, `undefined` if there is none, or `FORBIDDEN` if that could not be checked. */
type KeyLookup = string | typeof FORBIDDEN | undefined;
type EntryKind = 'object' | 'delete marker' | undefined;

/** Files that are written together mostly have the same parents. */
const parentLookups = new WeakMap<Bucket, Lookup<EntryKind | typeof FORBIDDEN>>();

/** Refuses a write that would land on another key, hide an object, or be hidden. */
export async function checkWritable(bucket: Bucket, key: string, options: Cancellable): Promise<void> {
  await checkNotAlias(bucket, key, options);
  const kind = await detectServer(bucket, key, options.signal);
  if (!storesKeysAsPaths(kind) || key.startsWith(RESERVED_PREFIX)) return;
  if (kind === 'seaweedfs' && key.endsWith('/')) throw unusableKey(key, 'treats it as a folder, and drops the content');

  const [folder] = UNLISTED_FOLDER[kind].exec(key) ?? [];
  const reason = folder
    ? `does not list what is in a folder named ${quote(folder)}`
    : await describeClash(bucket, key, options);
  // Overwriting an object hides nothing that was not hidden already.
  if (reason && (await entryAt(bucket, key, options)) !== 'object') throw unusableKey(key, reason);
}

/** Looks for an object above or beneath `key`, and describes the clash. If it cannot check, it leaves the marker. */
async function describeClash(bucket: Bucket, key: string, options: Cancellable): Promise<string | undefined> {
  const [above, beneath] = await Promise.all([
    keysAbove(bucket, key, options),
    key.endsWith('/') ? undefined : firstBeneath(bucket, key, options),
  ]);
  const found = [...above, beneath];
  const other = found.find((one) => typeof one === 'string');
  if (other) return `cannot list both it and ${quote(other)}, so a rotation would miss one`;
  if (found.includes(FORBIDDEN)) await writeUncheckedMarker(bucket, options);
  return undefined;
}

/**
 * Runs a write that may create `key`, after `checkWritable`. It first waits for this driver's unfinished writes above
 * or beneath `key`, because the server cannot show those to the check yet.
 */
export async function guardCreate<T>(
  bucket: Bucket,
  key: string,
  options: Cancellable,
  write: () => Promise<T>,
): Promise<T> {
  await checkNotAlias(bucket, key, options);
  const kind = await detectServer(bucket, key, options.signal);
  if (!storesKeysAsPaths(kind)) return write();
  const earlier = [...bucket.pendingCreates].filter((other) => isBeneath(key, other.key) || isBeneath(other.key, key));
  const done = abortable(Promise.allSettled(earlier.map((other) => other.done)), options.signal).then(async () => {
    await checkWritable(bucket, key, options);
    const written = await write();
    if (kind === 'minio' && !key.startsWith(RESERVED_PREFIX)) await recheckParents(bucket, key, options);
    return written;
  });
  const entry = { key, done };
  bucket.pendingCreates.add(entry);
  return done.finally(() => bucket.pendingCreates.delete(entry));
}

/** Another process may have created a key above this one meanwhile. Never throws, since the write has succeeded. */
async function recheckParents(bucket: Bucket, key: string, options: Cancellable): Promise<void> {
  const above = await keysAbove(bucket, key, options).catch(() => [FORBIDDEN]);
  if (above.some(Boolean)) await writeUncheckedMarker(bucket, options).catch(() => undefined);
}

/** Writes `UNCHECKED_MARKER` on MinIO, at most once a minute. Credentials that may not write it skip it. */
async function writeUncheckedMarker(bucket: Bucket, options: Cancellable): Promise<void> {
  const { server } = bucket;
  if (server.kind !== 'minio' || Date.now() - (server.markedAt ?? 0) < MARKER_INTERVAL) return;
  const input = { ...bucket.encryption, Body: new Uint8Array(0) };
  await unlessStatus([403], putObject(bucket, UNCHECKED_MARKER, input, options));
  server.markedAt = Date.now();
}

/** Rethrows a write's error, explaining the 500 that SeaweedFS returns when the object's key has become a folder. */
export async function explainFailure(
  bucket: Bucket,
  key: string,
  error: unknown,
  options: Cancellable,
): Promise<never> {
  if (bucket.server.kind !== 'seaweedfs' || replyOf(error).status !== 500) throw error;
  const beneath = await firstBeneath(bucket, key, options).catch(() => undefined);
  if (typeof beneath !== 'string') throw error;
  throw unusableKey(key, `cannot write it while ${quote(beneath)} exists`, 'Move one of the two to another key.');
}

/** Returns what is stored at `key`. A lookup that the credentials may not make counts as nothing. */
export async function entryAt(bucket: Bucket, key: string, options: Cancellable): Promise<EntryKind> {
  const found = await lookUpEntry(bucket, key, options);
  return found === FORBIDDEN ? undefined : found;
}

function lookUpEntry(bucket: Bucket, key: string, { signal }: Cancellable): Promise<EntryKind | typeof FORBIDDEN> {
  return request(bucket, { doing: 'Looking for', key, signal }, (options) =>
    bucket.client.send(new HeadObjectCommand(objectParams(bucket, key)), options).then(
      () => 'object' as const,
      (error: Partial<S3ServiceException>) => {
        const status = error.$metadata?.httpStatusCode;
        if (status === 403) return FORBIDDEN;
        if (status !== 400 && status !== 404) throw error;
        const marked = error.$response?.headers['x-amz-delete-marker'] === 'true';
        return marked ? ('delete marker' as const) : undefined;
      },
    ),
  );
}

/** Looks up each parent of `key`: for `a/b/c`, those are `a` and `a/b`. */
function keysAbove(bucket: Bucket, key: string, options: Cancellable): Promise<KeyLookup[]> {
  const lookUp = parentLookups.get(bucket) ?? shareLookups((name, signal) => lookUpEntry(bucket, name, { signal }));
  parentLookups.set(bucket, lookUp);
  const parents = Array.from(key.matchAll(/\/(?!$)/g), ({ index }) => key.slice(0, index));
  return Promise.all(
    parents.map(async (parent) => {
      const above = await lookUp(parent, options.signal);
      if (above === FORBIDDEN) return FORBIDDEN;
      // On MinIO, a delete marker hides the keys beneath it as an object does.
      return above === 'object' || (above && bucket.server.kind === 'minio') ? parent : undefined;
    }),
  );
}

/** Looks for an object key that starts with `key` and a slash. */
async function firstBeneath(bucket: Bucket, key: string, { signal }: Cancellable): Promise<KeyLookup> {
  const query = { Prefix: `${key}/`, MaxKeys: 2 };
  const isMinio = bucket.server.kind === 'minio';
  // MinIO would also hide the old versions of a key that has been deleted.
  const versions = async (): Promise<string[]> => {
    const command = new ListObjectVersionsCommand({ Bucket: bucket.name, ...query });
    const page = await sendCommand(bucket, { doing: 'Listing', signal }, command);
    return [...(page.Versions ?? []), ...(page.DeleteMarkers ?? [])].map(({ Key = '' }) => Key);
  };
  const objects = async (): Promise<string[]> => (await listPage(bucket, query, signal)).objects.map(({ key }) => key);
  // The server answers 400 if no key can start with this prefix.
  const orEmpty = async (listing: Promise<string[]>): Promise<string[]> => (await unlessStatus([400], listing)) ?? [];

  let keys = isMinio ? await unlessStatus([403], orEmpty(versions())) : undefined;
  keys ??= await unlessStatus([403], orEmpty(objects()));
  // MinIO keeps a folder marker apart from the object of the same name.
  return keys ? keys.find((other) => !isMinio || isBeneath(other, key)) : FORBIDDEN;
}

function isBeneath(key: string, parent: string): boolean {
  return key.length > parent.length + 1 && key[parent.length] === '/' && key.startsWith(parent);
}
