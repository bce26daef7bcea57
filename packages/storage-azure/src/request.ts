import type { Cancellable, Condition } from '@acs/storage/driver';
import { AcsError, abortable, archived, conflict, notFound, quote, safeCause, storeFailure } from '@acs/storage/driver';
import type { BlobRequestConditions, BlockBlobClient, ContainerClient, RestError } from '@azure/storage-blob';
import { checkKey } from './names.js';

/** The options that every call of the SDK is given. */
interface SdkOptions {
  abortSignal?: AbortSignal;
  conditions: BlobRequestConditions;
}

/** Runs SDK calls on one blob, and turns a failure into an `AcsError` whose message starts with `doing`. */
export async function onBlob<T>(
  container: ContainerClient,
  doing: string,
  key: string,
  options: Condition & Cancellable,
  work: (blob: BlockBlobClient, sdk: SdkOptions) => Promise<T>,
): Promise<T> {
  const { ifAbsent, ifVersion, signal } = options;
  signal?.throwIfAborted();
  const blob = container.getBlockBlobClient(checkKey(key));
  const conditions = {
    ifNoneMatch: ifAbsent ? '*' : undefined,
    ifMatch: ifVersion === undefined ? undefined : `"${ifVersion}"`,
  };
  try {
    return await abortable(work(blob, { abortSignal: signal, conditions }), signal);
  } catch (error) {
    signal?.throwIfAborted();
    throw error instanceof AcsError ? error : translate(doing, key, options, error);
  }
}

function translate(doing: string, key: string, condition: Condition, cause: unknown): AcsError {
  switch (codeOf(cause)) {
    case 'BlobNotFound':
      return condition.ifVersion === undefined ? notFound(key, cause) : conflict(key, {}, cause);
    case 'BlobAlreadyExists':
    case 'ConditionNotMet':
      return conflict(key, condition, cause);
    case 'BlobArchived':
    case 'BlobBeingRehydrated':
      return archived(key, cause);
    case 'InvalidBlockList':
      return new AcsError(
        'conflict',
        `Azure no longer has the parts of ${quote(key)}: another write or a delete at that key discarded them, or they ` +
          'expired. Start the upload again.',
        { cause: safeCause(cause) },
      );
    default:
      return failure(`${doing} ${quote(key)}`, cause);
  }
}

/** The `storage_failed` error for an error of the SDK. */
export function failure(doing: string, cause: unknown): AcsError {
  const { statusCode, code, message } = Object(cause) as RestError;
  // The reply to a HEAD has no body, so its code is all that explains it.
  const explained = message ? cause : new Error(codeOf(cause) ?? `HTTP ${statusCode}`, { cause });
  const brokeOff = code === 'PARSE_ERROR' && (statusCode ?? 200) < 300;
  const retryable = brokeOff ? true : undefined;
  return storeFailure({ doing: `${doing} in Azure Blob Storage`, status: statusCode, cause: explained, retryable });
}

/** Returns Azure's error code, such as `BlobNotFound`, for an error of the SDK. */
export function codeOf(error: unknown): string | undefined {
  const { response, code } = Object(error) as RestError;
  return response?.headers.get('x-ms-error-code') ?? code;
}
