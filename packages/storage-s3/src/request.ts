import {
  AcsError,
  abortable,
  abortingOnError,
  archived,
  conflict,
  notFound,
  quote,
  safeCause,
  storeFailure,
} from '@acs/storage/driver';
import type { Bucket } from './bucket.js';

/** What the SDK's errors may have. */
interface SdkError {
  name?: string;
  message?: string;
  $metadata?: { httpStatusCode?: number; attempts?: number };
}

/** What a request is for. */
export interface Purpose {
  /** As in `Reading`. */
  doing: string;
  /** Absent if it is about the bucket. */
  key?: string;
  signal: AbortSignal | undefined;
  ifAbsent?: boolean;
  /** Whether it carries a body, to which the SDK may add a checksum. */
  uploads?: boolean;
}

/** Makes one call through the SDK, which does all the retrying. It fails with an `AcsError` or the signal's reason. */
export async function request<T>(
  bucket: Bucket,
  purpose: Purpose,
  send: (options: { abortSignal?: AbortSignal }) => Promise<T>,
): Promise<T> {
  const { signal } = purpose;
  signal?.throwIfAborted();
  try {
    // The SDK is slow to let go of a signal, so it gets its own. It ignores even that between attempts.
    return await abortingOnError(signal, (abortSignal) => abortable(send({ abortSignal }), abortSignal));
  } catch (error) {
    signal?.throwIfAborted();
    throw error instanceof AcsError ? error : await translate(bucket, purpose, Object(error));
  }
}

/** What the server said, for an error that `request` threw. */
export function answerOf(error: unknown): { code?: string; status?: number; attempts: number } {
  const { name, $metadata }: SdkError = Object(error instanceof AcsError ? error.cause : undefined);
  return { code: name, status: $metadata?.httpStatusCode, attempts: $metadata?.attempts ?? 1 };
}

export function hasCode(error: unknown, ...codes: AcsError['code'][]): boolean {
  return error instanceof AcsError && codes.includes(error.code);
}

/** Gives `undefined` in place of an answer with one of these statuses. */
export async function unlessAnswered<T>(statuses: number[], work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (statuses.includes(answerOf(error).status ?? 0)) return undefined;
    throw error;
  }
}

async function translate(bucket: Bucket, purpose: Purpose, cause: SdkError): Promise<AcsError> {
  const { key } = purpose;
  const { name } = cause;
  const status = cause.$metadata?.httpStatusCode;
  const doing = `${purpose.doing} ${key === undefined ? '' : `${quote(key)} in `}the S3 bucket ${quote(bucket.name)}`;
  const failure = (code: AcsError['code'], why: string): AcsError =>
    new AcsError(code, `${doing} failed: ${why}`, { cause: safeCause(cause) });

  if (name === 'NoSuchBucket')
    return failure('storage_failed', 'there is no such bucket. Check its name and endpoint.');
  if (name === 'NoSuchUpload') return failure('not_found', 'the upload was completed, aborted or swept.');
  if (name === 'InvalidPart') {
    return failure(
      'storage_failed',
      'a part is missing or was overwritten, or the server, like Ceph 16, cannot leave out a part that it holds. ' +
        'Start the upload again.',
    );
  }
  if (name === 'MetadataTooLarge') return failure('limit_exceeded', 'the metadata is too large. Store less.');
  if (key !== undefined) {
    if (name === 'NoSuchKey' || name === 'NotFound') return notFound(key, cause);
    if (name === 'PreconditionFailed' || status === 412) return conflict(key, purpose, cause);
    if (name === 'ConditionalRequestConflict') return conflict(key, {}, cause);
    if (name === 'InvalidObjectState' || name === 'ObjectNotInActiveTierError') return archived(key, cause);
  }
  if (purpose.uploads && rejectsChecksums(cause) && (await sendsChecksums(bucket))) {
    return failure(
      'storage_failed',
      `the server seems to reject the SDK's default checksums (HTTP ${status}). Give the S3Client ` +
        "requestChecksumCalculation: 'WHEN_REQUIRED', or set AWS_REQUEST_CHECKSUM_CALCULATION=WHEN_REQUIRED.",
    );
  }
  // Answers to HEAD have no text, and nor have Ceph's.
  if (status && /^(Unknown(Error)?)?$/.test(cause.message ?? '')) cause.message = `HTTP ${status}, ${name}`;
  // S3 can fail after it has answered 200. Newer SDKs report that as 503, and older ones as it came.
  return storeFailure({ doing, status, cause, retryable: name === 'RequestTimeout' || status === 200 || undefined });
}

function rejectsChecksums({ name, message, $metadata }: SdkError): boolean {
  const status = $metadata?.httpStatusCode;
  if (status === 411 || status === 501) return true;
  return status === 400 && name !== 'BadDigest' && /checksum|crc32|content-?sha256/i.test(`${name} ${message}`);
}

async function sendsChecksums({ client }: Bucket): Promise<boolean> {
  return (await client.config.requestChecksumCalculation()) !== 'WHEN_REQUIRED';
}
