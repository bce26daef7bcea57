// Some servers answer 200 to what they ignore or alter, so that is tried on a scratch object before it is trusted.

import { undoingOnError } from '@acs/storage/driver';
import type { Bucket, Method, Verdict } from './bucket.js';
import {
  abortUpload,
  completeUpload,
  copyObject,
  createUpload,
  deleteObject,
  type Precondition,
  putObject,
  type UploadName,
  uploadPart,
} from './operations.js';
import { type Call, probeOnce } from './probe-once.js';
import { stat } from './read.js';
import { answerOf, hasCode, unlessAnswered } from './request.js';

/** Tells how the server treats `If-Match` on a method. */
export function verdictOn(bucket: Bucket, method: Method, signal: AbortSignal | undefined): Promise<Verdict> {
  return probeOnce(bucket, `If-Match on ${method}`, signal, async (place, key, call) => {
    const verdict = await tryIfMatch(place, method, undefined, key, call);
    if (verdict.enforced || method !== 'CopyObject') return verdict;
    const own = await unlessAnswered([400], tryIfMatch(place, method, 'CopyDestinationIfMatch', key, call));
    return own?.enforced ? own : verdict;
  });
}

/** Spells the condition that an object is in a version. */
export function ifMatch({ quotes, field }: Omit<Verdict, 'enforced'>, version: string): Precondition {
  return quotes === undefined ? {} : { [field ?? 'IfMatch']: quotes + version + quotes };
}

/** S3 keeps `_` in a metadata name, but Ceph 16 turns it into `-`. Credentials that cannot find out assume the former. */
export function keepsUnderscores(bucket: Bucket, signal: AbortSignal | undefined): Promise<boolean> {
  async function attempt(place: Bucket, key: string, call: Call): Promise<boolean> {
    await putObject(place, key, { ...bucket.encryption, Body: unique(), Metadata: { a_b: 'c' } }, call);
    return 'a_b' in (await stat(bucket, key, call)).metadata;
  }
  return probeOnce(
    bucket,
    '"_" in metadata names',
    signal,
    async (...call) => (await unlessAnswered([403], attempt(...call))) ?? true,
  );
}

/** S3 completes an upload without some of its parts, but Ceph 16 refuses to. Reusing a part's number works on both. */
export function discardsSpareParts(bucket: Bucket, signal: AbortSignal | undefined): Promise<boolean> {
  const attempt = (place: Bucket, key: string, call: Call): Promise<boolean> =>
    withUpload(place, key, call, async (upload) => {
      await uploadPart(bucket, upload, 1, unique(), call);
      await completeUpload(place, upload, [await uploadPart(bucket, upload, 2, unique(), call)], {}, call);
      return true;
    });
  return probeOnce(
    bucket,
    'spare parts',
    signal,
    // The SDK has retried a 500 already, and reusing a number is safe on any server.
    async (...call) => (await unlessAnswered([400, 403, 500, 501], attempt(...call))) ?? false,
  );
}

async function tryIfMatch(
  bucket: Bucket,
  method: Method,
  field: Verdict['field'],
  key: string,
  call: Call,
): Promise<Verdict> {
  const fresh = (): Promise<string> => putObject(bucket, key, { ...bucket.encryption, Body: unique() }, call);

  async function accepts(condition: Precondition, { deleted = false } = {}): Promise<boolean> {
    try {
      await replace(bucket, method, key, condition, call);
      return true;
    } catch (error) {
      const { status, code, attempts } = answerOf(error);
      // SeaweedFS answers 400 to a copy whose source is gone.
      if (status === 501 || (status === 400 && deleted && method === 'CopyObject')) return false;
      if (!hasCode(error, 'conflict', 'not_found')) throw error;
      if (attempts === 1 && code !== 'ConditionalRequestConflict') return false;
      // After a lost reply, the refusal may be of a repeat.
      throw new Error('A request had to be repeated.', { cause: error });
    }
  }

  const stale = await fresh();
  for (const quotes of ['"', ''] as const) {
    const spell = (version: string): Precondition => ifMatch({ quotes, field }, version);
    if (!(await accepts(spell(await fresh())))) continue;
    if (await accepts(spell(stale))) return { quotes, enforced: false };
    const last = await fresh();
    await deleteObject(bucket, key, call);
    return { quotes, field, enforced: !(await accepts(spell(last), { deleted: true })) };
  }
  return { enforced: false };
}

async function replace(
  bucket: Bucket,
  method: Method,
  key: string,
  condition: Precondition,
  call: Call,
): Promise<unknown> {
  const { encryption } = bucket;
  if (method === 'PutObject') return putObject(bucket, key, { ...encryption, Body: unique(), ...condition }, call);
  // No condition on the source here: that one is judged as the copy starts, and so proves nothing about its end.
  if (method === 'CopyObject')
    return copyObject(bucket, key, key, { ...encryption, MetadataDirective: 'REPLACE', ...condition }, call);
  return withUpload(bucket, key, call, async (upload) => {
    const receipt = await uploadPart(bucket, upload, 1, unique(), call);
    return completeUpload(bucket, upload, [receipt], condition, call);
  });
}

/** Runs `work` on a new upload, which is aborted if it fails. */
async function withUpload<T>(
  bucket: Bucket,
  key: string,
  call: Call,
  work: (upload: UploadName) => Promise<T>,
): Promise<T> {
  const upload = await createUpload(bucket, key, bucket.encryption, call);
  return undoingOnError(
    (last) => abortUpload(bucket, upload, last),
    () => work(upload),
    call,
  );
}

function unique(): Uint8Array {
  return crypto.getRandomValues(new Uint8Array(16));
}
