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
import type { $Command, S3ClientResolvedConfig, ServiceInputTypes, ServiceOutputTypes } from '@aws-sdk/client-s3';
import type { Bucket } from '../bucket.js';

/** What the SDK's errors may have. */
interface SdkError {
  name?: string;
  message?: string;
  $metadata?: { httpStatusCode?: number; attempts?: number };
}

/** What a request is for, which decides how its errors are reported. */
interface Purpose {
  /** The start of an error message, such as `Reading`. */
  doing: string;
  /** The object key, unless the request is about the bucket. */
  key?: string;
  signal: AbortSignal | undefined;
  ifAbsent?: boolean;
  /** Whether it carries a body, to which the SDK may add a checksum. */
  hasBody?: boolean;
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
    // The SDK is slow to remove its listeners from a signal, so it gets one of its own. It ignores the signal between
    // retries, so `abortable` ends the wait.
    return await abortingOnError(signal, (abortSignal) => abortable(send({ abortSignal }), abortSignal));
  } catch (error) {
    signal?.throwIfAborted();
    throw error instanceof AcsError ? error : await toAcsError(bucket, purpose, Object(error));
  }
}

/** Like `request`, for a single command whose reply needs no handling. */
export function sendCommand<Input extends ServiceInputTypes, Output extends ServiceOutputTypes>(
  bucket: Bucket,
  purpose: Purpose,
  command: $Command<Input, Output, S3ClientResolvedConfig, ServiceInputTypes, ServiceOutputTypes>,
): Promise<Output> {
  return request(bucket, purpose, (options) => bucket.client.send(command, options));
}

/** Returns the server's error code and HTTP status, and the SDK's attempt count, for an error from `request`. */
export function replyOf(error: unknown): { code?: string; status?: number; attempts: number } {
  const { name, $metadata }: SdkError = Object(error instanceof AcsError ? error.cause : undefined);
  return { code: name, status: $metadata?.httpStatusCode, attempts: $metadata?.attempts ?? 1 };
}

/** Whether `error` is an `AcsError` with one of these codes. */
export function hasCode(error: unknown, ...codes: AcsError['code'][]): boolean {
  return error instanceof AcsError && codes.includes(error.code);
}

/** Returns `undefined` if `work` fails with one of these HTTP statuses. */
export async function unlessStatus<T>(statuses: number[], work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (statuses.includes(replyOf(error).status ?? 0)) return undefined;
    throw error;
  }
}

async function toAcsError(bucket: Bucket, purpose: Purpose, cause: SdkError): Promise<AcsError> {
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
  if (purpose.hasBody && rejectsChecksums(cause) && (await sendsChecksums(bucket))) {
    return failure(
      'storage_failed',
      `the server seems to reject the SDK's default checksums (HTTP ${status}). Give the S3Client ` +
        "requestChecksumCalculation: 'WHEN_REQUIRED', or set AWS_REQUEST_CHECKSUM_CALCULATION=WHEN_REQUIRED.",
    );
  }
  // Replies to HEAD have no error message, and nor do any from Ceph.
  if (status && /^(Unknown(Error)?)?$/.test(cause.message ?? '')) cause.message = `HTTP ${status}, ${name}`;
  // S3 can fail after it has answered 200. Newer SDKs report that as 503, and older ones as it came.
  if (name === 'RequestTimeout' || status === 200) return storeFailure({ doing, status, cause, retryable: true });
  return storeFailure({ doing, status, cause });
}

function rejectsChecksums({ name, message, $metadata }: SdkError): boolean {
  const status = $metadata?.httpStatusCode;
  if (status === 411 || status === 501) return true;
  return status === 400 && name !== 'BadDigest' && /checksum|crc32|content-?sha256/i.test(`${name} ${message}`);
}

async function sendsChecksums({ client }: Bucket): Promise<boolean> {
  return (await client.config.requestChecksumCalculation()) !== 'WHEN_REQUIRED';
}
