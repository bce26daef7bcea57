import {
  AcsError,
  type Cancellable,
  type Condition,
  checkCondition,
  conflict,
  quote,
  type StoredObject,
  unenforced,
  type Written,
} from '@acs/storage/driver';
import type { Bucket, Method } from './bucket.js';
import { creating, explainFailure } from './nesting.js';
import type { Precondition } from './operations.js';
import { ifMatch, verdictOn } from './probe.js';
import { look } from './read.js';
import { type Replacing, yieldToUploads } from './replacing.js';
import { answerOf, hasCode, unlessAnswered } from './request.js';
import { checkSpelling } from './spelling.js';

/** The one request that makes a write take effect. */
export interface Commit {
  method: Method;
  key: string;
  /** Resolves to the new version. */
  send(precondition: Precondition): Promise<string>;
  /** Whether the object that is there now is the one that `send` makes. */
  made(object: StoredObject): Promise<boolean>;
  /** Whether an earlier call may have made it already. */
  repeatable?: boolean;
}

/** Spells a condition for this server, and refuses one that it would not enforce. Call it before moving a body. */
export async function preconditionFor(
  bucket: Bucket,
  method: Method,
  { ifAbsent, ifVersion, assumeNoWriters, signal }: Condition & Cancellable,
): Promise<Precondition> {
  const IfNoneMatch = ifAbsent ? '*' : undefined;
  if (ifVersion === undefined) return { IfNoneMatch };
  const { enforced, ...spelling } = await verdictOn(bucket, method, signal).catch((error: unknown) => {
    if (!assumeNoWriters || signal?.aborted) throw error;
    return { enforced: false, quotes: undefined };
  });
  if (!enforced && !assumeNoWriters) throw unenforced(`If-Match on ${method}`);
  return { IfNoneMatch, ...ifMatch(spelling, ifVersion) };
}

/** Sends the request under the caller's condition. */
export function commit(bucket: Bucket, step: Commit, options: Condition & Replacing): Promise<Written> {
  const send = (): Promise<Written> => sendUnderCondition(bucket, step, options);
  if (options.ifVersion === undefined) return creating(bucket, step.key, options, send);
  return checkSpelling(bucket, step.key, options).then(send);
}

async function sendUnderCondition(bucket: Bucket, step: Commit, options: Condition & Replacing): Promise<Written> {
  const { key } = step;
  const precondition = await preconditionFor(bucket, step.method, options);
  await yieldToUploads(bucket, key, options);
  try {
    return { version: await lookAndSend(bucket, step, precondition, options), lastModified: new Date() };
  } catch (error) {
    if (!hasCode(error, 'conflict', 'not_found')) return explainFailure(bucket, key, error, options);
    // When a reply is lost the SDK asks again, and is refused because its first attempt took effect.
    if (step.repeatable || answerOf(error).attempts > 1) {
      const object = await unlessAnswered([403], look(bucket, key, options));
      if (object && (await step.made(object))) return { version: object.version, lastModified: object.lastModified };
    }
    throw options.ifVersion !== undefined && answerOf(error).code === 'NoSuchKey' ? conflict(key, {}, error) : error;
  }
}

/** Checks the condition from here, for a server that may not, and then sends the request. */
async function lookAndSend(
  bucket: Bucket,
  { key, send }: Commit,
  precondition: Precondition,
  options: Condition & Cancellable,
): Promise<string> {
  if (options.ifVersion !== undefined && options.assumeNoWriters)
    checkCondition(key, (await look(bucket, key, options))?.version, options);
  if (!options.ifAbsent) return send(precondition);

  // Credentials that only write are refused this look, and rely on the server.
  async function seenAbsent(): Promise<boolean> {
    const looked = await unlessAnswered([403], Promise.all([look(bucket, key, options)]));
    checkCondition(key, looked?.[0]?.version, { ifAbsent: true });
    return looked !== undefined;
  }
  let absent = await seenAbsent();
  if (!bucket.server.rejectsIfNoneMatch) {
    const version = await unlessAnswered([501], send(precondition));
    if (version !== undefined) return version;
    absent = await seenAbsent();
  }
  if (!absent) {
    throw new AcsError(
      'unsupported',
      `The server answered 501 to a write with If-None-Match, and the credentials may not look whether ${quote(key)} ` +
        'exists. Allow reading and listing, or write without ifAbsent.',
    );
  }
  // If something else caused the 501, such as a checksum, this fails too and says so.
  const version = await send({ ...precondition, IfNoneMatch: undefined });
  bucket.server.rejectsIfNoneMatch = true;
  return version;
}
