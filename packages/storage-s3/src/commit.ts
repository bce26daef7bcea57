import {
  type Cancellable,
  type Condition,
  checkCondition,
  conflict,
  type StoredObject,
  unenforced,
  type Written,
} from '@acs/storage/driver';
import type { Bucket, Method } from './bucket.js';
import { creating } from './nesting.js';
import type { Precondition } from './operations.js';
import { verdictOn } from './probe.js';
import { look } from './read.js';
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
  const { enforced, quotes } = await verdictOn(bucket, method, signal).catch((error: unknown) => {
    if (!assumeNoWriters || signal?.aborted) throw error;
    return { enforced: false, quotes: undefined };
  });
  if (!enforced && !assumeNoWriters) throw unenforced(`If-Match on ${method}`);
  return { IfNoneMatch, IfMatch: quotes === undefined ? undefined : quotes + ifVersion + quotes };
}

/** Sends the request under the caller's condition. */
export function commit(bucket: Bucket, step: Commit, options: Condition & Cancellable): Promise<Written> {
  const send = (): Promise<Written> => sendUnderCondition(bucket, step, options);
  if (options.ifVersion === undefined) return creating(bucket, step.key, options, send);
  return checkSpelling(bucket, step.key, options).then(send);
}

async function sendUnderCondition(bucket: Bucket, step: Commit, options: Condition & Cancellable): Promise<Written> {
  const { key } = step;
  const precondition = await preconditionFor(bucket, step.method, options);
  try {
    await lookFirst(bucket, key, options);
    return { version: await step.send(precondition), lastModified: new Date() };
  } catch (error) {
    if (!hasCode(error, 'conflict', 'not_found')) throw error;
    // When a reply is lost the SDK asks again, and is refused because its first attempt took effect.
    if (step.repeatable || answerOf(error).attempts > 1) {
      const object = await unlessAnswered([403], look(bucket, key, options));
      if (object && (await step.made(object))) return { version: object.version, lastModified: object.lastModified };
    }
    throw options.ifVersion !== undefined && answerOf(error).code === 'NoSuchKey' ? conflict(key, {}, error) : error;
  }
}

/** Checks the condition from here, for a server that may not. */
async function lookFirst(bucket: Bucket, key: string, options: Condition & Cancellable): Promise<void> {
  if (options.ifVersion !== undefined && options.assumeNoWriters) {
    checkCondition(key, (await look(bucket, key, options))?.version, options);
  } else if (options.ifAbsent) {
    // Credentials that only write are refused this look, and rely on the server.
    checkCondition(key, (await unlessAnswered([403], look(bucket, key, options)))?.version, { ifAbsent: true });
  }
}
