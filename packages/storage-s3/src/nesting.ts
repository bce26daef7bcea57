// MinIO and SeaweedFS store keys as paths. Given both `a` and `a/b`, MinIO lists only the first and SeaweedFS only
// the second. A rotation would miss the other, so a write that would hide an object is refused.

import type { Cancellable } from '@acs/storage/driver';
import { abortable, ignore, quote, RESERVED_PREFIX } from '@acs/storage/internal';
import { HeadObjectCommand, type S3ServiceException } from '@aws-sdk/client-s3';
import { at, type Bucket } from './bucket.js';
import { listPage } from './pages.js';
import { answerOf, request, unlessAnswered } from './request.js';
import { identify } from './server.js';
import { checkSpelling, unusableKey } from './spelling.js';

/** Folders whose contents the server leaves out of its listings. */
export const UNLISTED_FOLDER: Record<'minio' | 'seaweedfs', RegExp> = {
  minio: /[^/]*__XLDIR__\//,
  seaweedfs: /(?<=^|\/)(\.uploads|[^/]*\.versions)\//,
};

/** Refuses a write that would land on another key, hide an object, or be hidden. */
export async function checkWritable(bucket: Bucket, key: string, options: Cancellable): Promise<void> {
  await checkSpelling(bucket, key, options);
  const kind = await identify(bucket, key, options.signal);
  if ((kind !== 'minio' && kind !== 'seaweedfs') || key.startsWith(RESERVED_PREFIX)) return;
  if (kind === 'seaweedfs' && key.endsWith('/')) throw unusableKey(key, 'treats it as a folder, and drops the content');

  const [folder] = UNLISTED_FOLDER[kind].exec(key) ?? [];
  const other = folder ? undefined : await findClash(bucket, key, options);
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
    return write();
  });
  const entry = { key, done };
  bucket.creating.add(entry);
  return done.finally(() => bucket.creating.delete(entry));
}

/** SeaweedFS answers 500 to a write over an object whose key has become a folder. This gives the cause, if it is that. */
export async function explainFailure(
  bucket: Bucket,
  key: string,
  error: unknown,
  options: Cancellable,
): Promise<never> {
  if (bucket.server.kind !== 'seaweedfs' || answerOf(error).status !== 500) throw error;
  const beneath = await firstBeneath(bucket, key, options).catch(ignore);
  if (!beneath) throw error;
  throw unusableKey(key, `cannot write it while ${quote(beneath)} exists`, 'Move one of the two to another key.');
}

/** What has this key. A refusal counts as nothing. */
export function occupant(
  bucket: Bucket,
  key: string,
  { signal }: Cancellable,
): Promise<'object' | 'delete marker' | undefined> {
  return request(bucket, { doing: 'Looking for', key, signal }, (options) =>
    bucket.client.send(new HeadObjectCommand(at(bucket, key)), options).then(
      () => 'object' as const,
      (error: Partial<S3ServiceException>) => {
        if (![400, 403, 404].includes(error.$metadata?.httpStatusCode ?? 0)) throw error;
        const marked = error.$response?.headers['x-amz-delete-marker'] === 'true';
        return marked ? ('delete marker' as const) : undefined;
      },
    ),
  );
}

/** A key above or beneath `key` that is in use, as far as the credentials can see. */
async function findClash(bucket: Bucket, key: string, options: Cancellable): Promise<string | undefined> {
  const parents = Array.from(key.matchAll(/\/(?!$)/g), ({ index }) => key.slice(0, index));
  const found = await Promise.all([
    ...parents.map(async (parent) => {
      const above = await occupant(bucket, parent, options);
      // On MinIO, a delete marker hides the keys beneath it as an object does.
      return above === 'object' || (above && bucket.server.kind === 'minio') ? parent : undefined;
    }),
    key.endsWith('/') ? undefined : firstBeneath(bucket, key, options),
  ]);
  return found.find(Boolean);
}

async function firstBeneath(bucket: Bucket, key: string, { signal }: Cancellable): Promise<string | undefined> {
  const page = await unlessAnswered([400, 403], listPage(bucket, { Prefix: `${key}/`, MaxKeys: 2 }, signal));
  // MinIO keeps a folder marker apart from the object of the same name.
  return page?.objects.find((object) => isBeneath(object.key, key) || bucket.server.kind === 'seaweedfs')?.key;
}

function isBeneath(key: string, parent: string): boolean {
  return key.startsWith(`${parent}/`) && key.length > parent.length + 1;
}

function clash(key: string, other: string): Error {
  return unusableKey(key, `cannot list both it and ${quote(other)}, so a rotation would miss one`);
}
