import type { Cancellable, Condition, StoredObject, Written } from '@acs/storage/driver';
import { AcsError, checkCondition, conflict, quote, unenforced } from '@acs/storage/driver';
import type { Bucket, Method } from '../bucket.js';
import { statIfExists } from '../read.js';
import type { Precondition } from '../requests/operations.js';
import { hasCode, replyOf, unlessStatus } from '../requests/request.js';
import { explainFailure, guardCreate } from '../servers/hidden-objects.js';
import { checkNotAlias } from '../servers/key-aliases.js';
import { enforcesIfNoneMatch, ifMatch, ifMatchSupport } from '../servers/probes.js';
import { checkNoCompetingUpload, type Replacing } from './competing-uploads.js';

const CREATES_BEFORE_PROBE = 100;

/** The one request that makes a write take effect. */
export interface Commit {
  method: Method;
  key: string;
  /** Sends the request, and returns the new version. */
  send(precondition: Precondition): Promise<string>;
  /** Whether `object`, which is now at the key, is what `send` would have written. */
  isResult(object: StoredObject): Promise<boolean>;
  /** Whether an earlier call to the driver, and not just a retry by the SDK, may already have written it. */
  repeatable?: boolean;
}

/** Returns the headers for a condition, or throws if the server would not enforce it. Call it before uploading. */
export async function preconditionFor(
  bucket: Bucket,
  method: Method,
  { ifAbsent, ifVersion, assumeNoWriters, strict, signal }: Condition & Cancellable,
): Promise<Precondition> {
  const IfNoneMatch = ifAbsent ? '*' : undefined;
  if (strict && ifAbsent && !(method === 'PutObject' && (await enforcesIfNoneMatch(bucket, signal))))
    throw new AcsError('unsupported', `This store is not known to enforce If-None-Match on ${method}.`);
  if (ifVersion === undefined) return { IfNoneMatch };
  const { enforced, refusesStale, ...syntax } = await ifMatchSupport(bucket, method, signal).catch((error: unknown) => {
    if (!assumeNoWriters || signal?.aborted) throw error;
    return { enforced: false, refusesStale: false, quotes: undefined };
  });
  const isSafe = enforced || (strict && refusesStale);
  if (!isSafe && !assumeNoWriters) throw unenforced(`If-Match on ${method}`);
  return { IfNoneMatch, ...ifMatch(syntax, ifVersion) };
}

/** Sends the request under the caller's condition. */
export async function commit(bucket: Bucket, step: Commit, options: Condition & Replacing): Promise<Written> {
  const send = (): Promise<Written> => sendUnderCondition(bucket, step, options);
  if (options.ifVersion === undefined) return guardCreate(bucket, step.key, options, send);
  await checkNotAlias(bucket, step.key, options);
  return send();
}

async function sendUnderCondition(bucket: Bucket, step: Commit, options: Condition & Replacing): Promise<Written> {
  const { key } = step;
  const precondition = await preconditionFor(bucket, step.method, options);
  await checkNoCompetingUpload(bucket, key, options);
  try {
    return { version: await checkAndSend(bucket, step, precondition, options), lastModified: new Date() };
  } catch (error) {
    if (!hasCode(error, 'conflict', 'not_found')) return explainFailure(bucket, key, error, options);
    // When a reply is lost, the SDK retries, and the retry is refused because the first attempt took effect.
    if (step.repeatable || replyOf(error).attempts > 1) {
      const object = await unlessStatus([403], statIfExists(bucket, key, options));
      if (object && (await step.isResult(object)))
        return { version: object.version, lastModified: object.lastModified };
    }
    throw options.ifVersion !== undefined && replyOf(error).code === 'NoSuchKey' ? conflict(key, {}, error) : error;
  }
}

/**
 * Whether a write with `ifAbsent` needs no lookup first, because the server has been seen to enforce the condition. The probe
 * takes three requests, so only a driver that makes many such writes runs it.
 */
async function leavesCheckToServer(bucket: Bucket, method: Method, { signal }: Cancellable): Promise<boolean> {
  if (method !== 'PutObject' || ++bucket.creates <= CREATES_BEFORE_PROBE) return false;
  return enforcesIfNoneMatch(bucket, signal).catch(() => {
    // The credentials may not allow a scratch object. Looking first is safe, so do that until it is time to try again.
    bucket.creates = 0;
    return false;
  });
}

/** Checks the condition in the client, since the server may ignore it, and then sends the request. */
async function checkAndSend(
  bucket: Bucket,
  { method, key, send }: Commit,
  precondition: Precondition,
  options: Condition & Cancellable,
): Promise<string> {
  if (options.ifVersion !== undefined && options.assumeNoWriters)
    checkCondition(key, (await statIfExists(bucket, key, options))?.version, options);
  if (!options.ifAbsent || (await leavesCheckToServer(bucket, method, options))) return send(precondition);

  // Returns false if the credentials may only write. The check is then left to the server.
  async function confirmAbsent(): Promise<boolean> {
    try {
      checkCondition(key, (await statIfExists(bucket, key, options))?.version, { ifAbsent: true });
      return true;
    } catch (error) {
      if (replyOf(error).status === 403) return false;
      throw error;
    }
  }
  let absent = await confirmAbsent();
  if (options.strict) return send(precondition);
  if (!bucket.server.rejectsIfNoneMatch) {
    const version = await unlessStatus([501], send(precondition));
    if (version !== undefined) return version;
    absent = await confirmAbsent();
  }
  if (!absent) {
    throw new AcsError(
      'unsupported',
      `The server answered 501 to a write with If-None-Match, and the credentials may not look whether ${quote(key)} ` +
        'exists. Allow reading and listing.',
      { fix: { option: 'ifAbsent', advice: 'Or write without ifAbsent.' } },
    );
  }
  // If something else caused the 501, such as a checksum, this fails too and says so.
  const version = await send({ ...precondition, IfNoneMatch: undefined });
  bucket.server.rejectsIfNoneMatch = true;
  return version;
}
