// Some servers answer 200 to a request that they partly ignore or alter. These probes try each such feature on a
// scratch object before the driver relies on it.

import { type Cancellable, undoingOnError } from '@acs/storage/driver';
import type { Bucket, IfMatchSupport, Method } from '../bucket.js';
import { stat } from '../read.js';
import {
  abortUpload,
  completeUpload,
  copyObject,
  createUpload,
  deleteObject,
  type Precondition,
  putObject,
  type UploadRef,
  uploadPart,
} from '../requests/operations.js';
import { hasCode, replyOf, unlessStatus } from '../requests/request.js';
import { probeOnce } from './probe-cache.js';

/** Finds out how the server treats `If-Match` on a method. */
export function ifMatchSupport(
  bucket: Bucket,
  method: Method,
  signal: AbortSignal | undefined,
): Promise<IfMatchSupport> {
  return probeOnce(bucket, `If-Match on ${method}`, signal, async (limited, key, call) => {
    const standard = await tryIfMatch(limited, method, undefined, key, call);
    if (standard.enforced || method !== 'CopyObject') return standard;
    const r2 = await unlessStatus([400], tryIfMatch(limited, method, 'CopyDestinationIfMatch', key, call));
    return r2?.enforced ? r2 : standard;
  });
}

/** Whether the server refuses a put with `If-None-Match` when the object exists. */
export function enforcesIfNoneMatch(bucket: Bucket, signal: AbortSignal | undefined): Promise<boolean> {
  return probeOnce(bucket, 'If-None-Match on PutObject', signal, async (limited, key, call) => {
    const put = (precondition: Precondition): Promise<string> =>
      putObject(limited, key, { ...bucket.encryption, Body: randomBody(), ...precondition }, call);
    await put({});
    try {
      await unlessStatus([501], put({ IfNoneMatch: '*' }));
      return false;
    } catch (error) {
      if (!hasCode(error, 'conflict')) throw error;
      if (replyOf(error).attempts === 1) return true;
      throw new Error('A request had to be repeated.', { cause: error });
    }
  });
}

/** Returns the request fields which require the object to be at `version`, in the form that the server accepts. */
export function ifMatch({ quotes, field }: Omit<IfMatchSupport, 'enforced'>, version: string): Precondition {
  return quotes === undefined ? {} : { [field ?? 'IfMatch']: quotes + version + quotes };
}

/** Whether `_` survives in a metadata name. Ceph 16 turns it into `-`. Assumed true if the probe is refused. */
export function keepsUnderscores(bucket: Bucket, signal: AbortSignal | undefined): Promise<boolean> {
  async function attempt(limited: Bucket, key: string, call: Cancellable): Promise<boolean> {
    await putObject(limited, key, { ...bucket.encryption, Body: randomBody(), Metadata: { a_b: 'c' } }, call);
    return 'a_b' in (await stat(bucket, key, call)).metadata;
  }
  return probeOnce(
    bucket,
    '"_" in metadata names',
    signal,
    async (...call) => (await unlessStatus([403], attempt(...call))) ?? true,
  );
}

/** Whether an upload can be completed without some of its parts. S3 allows that, but Ceph 16 does not. */
export function discardsSpareParts(bucket: Bucket, signal: AbortSignal | undefined): Promise<boolean> {
  const attempt = (limited: Bucket, key: string, call: Cancellable): Promise<boolean> =>
    withUpload(limited, key, call, async (upload) => {
      await uploadPart(bucket, upload, 1, randomBody(), call);
      await completeUpload(limited, upload, [await uploadPart(bucket, upload, 2, randomBody(), call)], {}, call);
      return true;
    });
  return probeOnce(
    bucket,
    'spare parts',
    signal,
    // The SDK has retried a 500 already, and false is safe: the caller then reuses part numbers.
    async (...call) => (await unlessStatus([400, 403, 500, 501], attempt(...call))) ?? false,
  );
}

/** `If-Match` is enforced if the current ETag is accepted, and both a stale one and a deleted object are refused. */
async function tryIfMatch(
  bucket: Bucket,
  method: Method,
  field: IfMatchSupport['field'],
  key: string,
  call: Cancellable,
): Promise<IfMatchSupport> {
  const overwrite = (): Promise<string> => putObject(bucket, key, { ...bucket.encryption, Body: randomBody() }, call);

  async function accepts(condition: Precondition, { deleted = false } = {}): Promise<boolean> {
    try {
      await replace(bucket, method, key, condition, call);
      return true;
    } catch (error) {
      const { status, code, attempts } = replyOf(error);
      // SeaweedFS answers 400 to a copy whose source is gone.
      if (status === 501 || (status === 400 && deleted && method === 'CopyObject')) return false;
      if (!hasCode(error, 'conflict', 'not_found')) throw error;
      if (attempts === 1 && code !== 'ConditionalRequestConflict') return false;
      // If a reply was lost, the server may have refused only the retry, which proves nothing.
      throw new Error('A request had to be repeated.', { cause: error });
    }
  }

  const stale = await overwrite();
  for (const quotes of ['"', ''] as const) {
    const conditionOn = (version: string): Precondition => ifMatch({ quotes, field }, version);
    if (!(await accepts(conditionOn(await overwrite())))) continue;
    if (await accepts(conditionOn(stale))) return { quotes, enforced: false };
    const last = await overwrite();
    await deleteObject(bucket, key, call);
    return { quotes, field, refusesStale: true, enforced: !(await accepts(conditionOn(last), { deleted: true })) };
  }
  return { enforced: false };
}

async function replace(
  bucket: Bucket,
  method: Method,
  key: string,
  condition: Precondition,
  call: Cancellable,
): Promise<unknown> {
  const { encryption } = bucket;
  if (method === 'PutObject') return putObject(bucket, key, { ...encryption, Body: randomBody(), ...condition }, call);
  // No condition on the source: the server checks that when the copy starts, so it proves nothing about the end.
  if (method === 'CopyObject')
    return copyObject(bucket, key, key, { ...encryption, MetadataDirective: 'REPLACE', ...condition }, call);
  return withUpload(bucket, key, call, async (upload) => {
    const receipt = await uploadPart(bucket, upload, 1, randomBody(), call);
    return completeUpload(bucket, upload, [receipt], condition, call);
  });
}

/** Runs `work` on a new upload, which is aborted if it fails. */
async function withUpload<T>(
  bucket: Bucket,
  key: string,
  call: Cancellable,
  work: (upload: UploadRef) => Promise<T>,
): Promise<T> {
  const upload = await createUpload(bucket, key, bucket.encryption, call);
  return undoingOnError(
    (last) => abortUpload(bucket, upload, last),
    () => work(upload),
    call,
  );
}

function randomBody(): Uint8Array {
  return crypto.getRandomValues(new Uint8Array(16));
}
