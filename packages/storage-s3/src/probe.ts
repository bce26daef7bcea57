// Some servers answer 200 to what they ignore or alter, so that is tried on a scratch object before it is trusted.

import { AcsError, SCRATCH_PREFIX } from '@acs/storage/driver';
import { abortable, cleanUp, ignore, randomId, together, undoingOnError } from '@acs/storage/internal';
import type { Bucket, Method, Probe, Verdict } from './bucket.js';
import {
  abortUpload,
  completeUpload,
  copyObject,
  createUpload,
  deleteObject,
  putObject,
  type UploadName,
  uploadPart,
} from './operations.js';
import { stat } from './read.js';
import { answerOf, hasCode, unlessAnswered } from './request.js';

/** Milliseconds for a probe. It serves many calls, so it stops early only when all of them have given up. */
const TIMEOUT = 60_000;

interface Call {
  signal: AbortSignal;
}

/** Tells how the server treats `If-Match` on a method. */
export function verdictOn(bucket: Bucket, method: Method, signal: AbortSignal | undefined): Promise<Verdict> {
  return probeOnce(bucket, `If-Match on ${method}`, signal, (key, call) => tryIfMatch(bucket, method, key, call));
}

/** S3 keeps `_` in a metadata name, but Ceph 16 turns it into `-`. Credentials that cannot find out assume the former. */
export function keepsUnderscores(bucket: Bucket, signal: AbortSignal | undefined): Promise<boolean> {
  async function attempt(key: string, call: Call): Promise<boolean> {
    await putObject(bucket, key, { ...bucket.encryption, Body: unique(), Metadata: { a_b: 'c' } }, call);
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
  const attempt = (key: string, call: Call): Promise<boolean> =>
    withUpload(bucket, key, call, async (upload) => {
      await uploadPart(bucket, upload, 1, unique(), call);
      await completeUpload(bucket, upload, [await uploadPart(bucket, upload, 2, unique(), call)], {}, call);
      return true;
    });
  return probeOnce(
    bucket,
    'spare parts',
    signal,
    async (...call) => (await unlessAnswered([400, 403], attempt(...call))) ?? false,
  );
}

/** Only an answer is remembered, never a failure to get one. */
async function probeOnce<T>(
  bucket: Bucket,
  subject: string,
  signal: AbortSignal | undefined,
  attempt: (key: string, call: Call) => Promise<T>,
): Promise<T> {
  async function run(call: Call): Promise<T> {
    const key = `${SCRATCH_PREFIX}probe-${randomId()}`;
    try {
      return await attempt(key, call);
    } catch (cause) {
      const message = `Could not test how the server treats ${subject}. ${(cause as Error).message}`;
      throw new AcsError('storage_failed', message, {
        cause,
        retryable: !(cause instanceof AcsError) || cause.retryable,
      });
    } finally {
      await cleanUp((last) => deleteObject(bucket, key, last), call);
    }
  }
  function start(): Probe {
    const controller = new AbortController();
    const answer = together([controller.signal, AbortSignal.timeout(TIMEOUT)], (either) => run({ signal: either }));
    return { answer, controller, askers: 0 };
  }

  signal?.throwIfAborted();
  const probe = bucket.probes.get(subject) ?? start();
  bucket.probes.set(subject, probe);
  probe.askers++;
  try {
    return (await abortable(probe.answer, signal)) as T;
  } catch (error) {
    if (--probe.askers === 0) {
      bucket.probes.delete(subject);
      probe.controller.abort(error);
      await probe.answer.catch(ignore);
    }
    throw error;
  }
}

async function tryIfMatch(bucket: Bucket, method: Method, key: string, call: Call): Promise<Verdict> {
  const fresh = (): Promise<string> => putObject(bucket, key, { ...bucket.encryption, Body: unique() }, call);

  async function accepts(IfMatch: string): Promise<boolean> {
    try {
      await replace(bucket, method, key, IfMatch, call);
      return true;
    } catch (error) {
      const { status, code, attempts } = answerOf(error);
      if (status === 501) return false;
      if (!hasCode(error, 'conflict', 'not_found')) throw error;
      if (attempts === 1 && code !== 'ConditionalRequestConflict') return false;
      // After a lost reply, the refusal may be of a repeat.
      throw new Error('A request had to be repeated.', { cause: error });
    }
  }

  const stale = await fresh();
  for (const quotes of ['"', ''] as const) {
    const spell = (version: string): string => quotes + version + quotes;
    if (!(await accepts(spell(await fresh())))) continue;
    if (await accepts(spell(stale))) return { quotes, enforced: false };
    const last = await fresh();
    await deleteObject(bucket, key, call);
    return { quotes, enforced: !(await accepts(spell(last))) };
  }
  return { enforced: false };
}

async function replace(bucket: Bucket, method: Method, key: string, IfMatch: string, call: Call): Promise<unknown> {
  const { encryption } = bucket;
  if (method === 'PutObject') return putObject(bucket, key, { ...encryption, Body: unique(), IfMatch }, call);
  // No condition on the source here: that one is judged as the copy starts, and so proves nothing about its end.
  if (method === 'CopyObject')
    return copyObject(bucket, key, key, { ...encryption, MetadataDirective: 'REPLACE', IfMatch }, call);
  return withUpload(bucket, key, call, async (upload) => {
    const receipt = await uploadPart(bucket, upload, 1, unique(), call);
    return completeUpload(bucket, upload, [receipt], { IfMatch }, call);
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
