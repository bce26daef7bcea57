// MinIO and SeaweedFS store keys as paths. Given both `a` and `a/b`, MinIO lists only the first and SeaweedFS only
// the second. A rotation would miss the other, so a write that would hide an object is refused. Where that cannot be
// made sure of on MinIO, whose hidden objects no request shows, the write leaves a marker for audits to find.

import type { Cancellable } from '@acs/storage/driver';
import { abortable, quote, RESERVED_PREFIX, UNCHECKED_MARKER } from '@acs/storage/driver';
import { HeadObjectCommand, ListObjectVersionsCommand, type S3ServiceException } from '@aws-sdk/client-s3';
import { at, type Bucket } from './bucket.js';
import { putObject } from './operations.js';
import { listPage } from './pages.js';
import { answerOf, request, unlessAnswered } from './request.js';
import { identify } from './server.js';
import { checkSpelling, unusableKey } from './spelling.js';

/** Folders whose contents the server leaves out of its listings. */
export const UNLISTED_FOLDER: Record<'minio' | 'seaweedfs', RegExp> = {
  minio: /[^/]*__XLDIR__\//,
  seaweedfs: /(?<=^|\/)(\.uploads|[^/]*\.versions)\//,
};

/** Milliseconds after which the marker is written again, in case someone has removed it. */
const MARKER_INTERVAL = 60_000;

/** Stands for a key that the credentials may not look at. */
const UNSEEN = Symbol('unseen');
type Sighting = string | typeof UNSEEN | undefined;

/** Refuses a write that would land on another key, hide an object, or be hidden. */
export async function checkWritable(bucket: Bucket, key: string, options: Cancellable): Promise<void> {
  await checkSpelling(bucket, key, options);
  const kind = await identify(bucket, key, options.signal);
  if ((kind !== 'minio' && kind !== 'seaweedfs') || key.startsWith(RESERVED_PREFIX)) return;
  if (kind === 'seaweedfs' && key.endsWith('/')) throw unusableKey(key, 'treats it as a folder, and drops the content');

  const [folder] = UNLISTED_FOLDER[kind].exec(key) ?? [];
  const beneath = key.endsWith('/') ? undefined : firstBeneath;
  const found = folder
    ? []
    : (await Promise.all([keysAbove(bucket, key, options), beneath?.(bucket, key, options)])).flat();
  const other = found.find((one) => typeof one === 'string');
  if (!other && found.includes(UNSEEN)) await leaveMarker(bucket, options);
  // Overwriting an object hides nothing that was not hidden already.
  if ((!folder && !other) || (await occupant(bucket, key, options)) === 'object') return;
  throw other ? clash(key, other) : unusableKey(key, `does not list what is in a folder named ${quote(folder ?? '')}`);
}

/** Runs the last step of a write that may create `key`. The server cannot yet show this driver's other writes. */
export async function creating<T>(
  bucket: Bucket,
  key: string,
  options: Cancellable,
  write: () => Promise<T>,
): Promise<T> {
  await checkSpelling(bucket, key, options);
  const kind = await identify(bucket, key, options.signal);
  if (kind !== 'minio' && kind !== 'seaweedfs') return write();
  const earlier = [...bucket.creating].filter((other) => isBeneath(key, other.key) || isBeneath(other.key, key));
  const done = abortable(Promise.allSettled(earlier.map((other) => other.done)), options.signal).then(async () => {
    await checkWritable(bucket, key, options);
    const written = await write();
    if (kind === 'minio' && !key.startsWith(RESERVED_PREFIX)) await lookBack(bucket, key, options);
    return written;
  });
  const entry = { key, done };
  bucket.creating.add(entry);
  return done.finally(() => bucket.creating.delete(entry));
}

/** Another process may have created a key above this one meanwhile. The write has happened, so this never fails it. */
async function lookBack(bucket: Bucket, key: string, options: Cancellable): Promise<void> {
  const above = await keysAbove(bucket, key, options).catch(() => [UNSEEN]);
  if (above.some(Boolean)) await leaveMarker(bucket, options).catch(() => undefined);
}

/** A driver writes it once a minute at most. Credentials that may not write it go ahead without. */
async function leaveMarker(bucket: Bucket, options: Cancellable): Promise<void> {
  const { server } = bucket;
  if (server.kind !== 'minio' || Date.now() - (server.markedAt ?? 0) < MARKER_INTERVAL) return;
  await unlessAnswered(
    [403],
    putObject(bucket, UNCHECKED_MARKER, { ...bucket.encryption, Body: new Uint8Array(0) }, options),
  );
  server.markedAt = Date.now();
}

/** SeaweedFS answers 500 to a write over an object whose key has become a folder. This gives the cause, if it is that. */
export async function explainFailure(
  bucket: Bucket,
  key: string,
  error: unknown,
  options: Cancellable,
): Promise<never> {
  if (bucket.server.kind !== 'seaweedfs' || answerOf(error).status !== 500) throw error;
  const beneath = await firstBeneath(bucket, key, options).catch(() => undefined);
  if (typeof beneath !== 'string') throw error;
  throw unusableKey(key, `cannot write it while ${quote(beneath)} exists`, 'Move one of the two to another key.');
}

/** What has this key. A refusal counts as nothing. */
export async function occupant(
  bucket: Bucket,
  key: string,
  options: Cancellable,
): Promise<'object' | 'delete marker' | undefined> {
  const found = await lookAt(bucket, key, options);
  return found === UNSEEN ? undefined : found;
}

function lookAt(
  bucket: Bucket,
  key: string,
  { signal }: Cancellable,
): Promise<'object' | 'delete marker' | typeof UNSEEN | undefined> {
  return request(bucket, { doing: 'Looking for', key, signal }, (options) =>
    bucket.client.send(new HeadObjectCommand(at(bucket, key)), options).then(
      () => 'object' as const,
      (error: Partial<S3ServiceException>) => {
        const status = error.$metadata?.httpStatusCode;
        if (status === 403) return UNSEEN;
        if (status !== 400 && status !== 404) throw error;
        const marked = error.$response?.headers['x-amz-delete-marker'] === 'true';
        return marked ? ('delete marker' as const) : undefined;
      },
    ),
  );
}

/** Those of the keys above `key` that are in use. */
function keysAbove(bucket: Bucket, key: string, options: Cancellable): Promise<Sighting[]> {
  const parents = Array.from(key.matchAll(/\/(?!$)/g), ({ index }) => key.slice(0, index));
  return Promise.all(
    parents.map(async (parent) => {
      const above = await lookAt(bucket, parent, options);
      if (above === UNSEEN) return UNSEEN;
      // On MinIO, a delete marker hides the keys beneath it as an object does.
      return above === 'object' || (above && bucket.server.kind === 'minio') ? parent : undefined;
    }),
  );
}

async function firstBeneath(bucket: Bucket, key: string, { signal }: Cancellable): Promise<Sighting> {
  const query = { Prefix: `${key}/`, MaxKeys: 2 };
  const isMinio = bucket.server.kind === 'minio';
  // MinIO would also hide the old versions of a key that has been deleted.
  const versions = async (): Promise<string[]> => {
    const command = new ListObjectVersionsCommand({ Bucket: bucket.name, ...query });
    const page = await request(bucket, { doing: 'Listing', signal }, (options) => bucket.client.send(command, options));
    return [...(page.Versions ?? []), ...(page.DeleteMarkers ?? [])].map(({ Key = '' }) => Key);
  };
  const objects = async (): Promise<string[]> => (await listPage(bucket, query, signal)).objects.map(({ key }) => key);
  // The server answers 400 where no key can start so.
  const ask = (list: () => Promise<string[]>): Promise<string[] | undefined> =>
    unlessAnswered(
      [403],
      unlessAnswered([400], list()).then((keys) => keys ?? []),
    );

  const keys = (isMinio ? await ask(versions) : undefined) ?? (await ask(objects));
  // MinIO keeps a folder marker apart from the object of the same name.
  return keys ? keys.find((other) => !isMinio || isBeneath(other, key)) : UNSEEN;
}

function isBeneath(key: string, parent: string): boolean {
  return key.startsWith(`${parent}/`) && key.length > parent.length + 1;
}

function clash(key: string, other: string): Error {
  return unusableKey(key, `cannot list both it and ${quote(other)}, so a rotation would miss one`);
}
