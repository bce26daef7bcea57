import { AcsError, abortable, type Cancellable, quote, safeCause, storeFailure } from '@acs/storage/driver';

const UNSPECIFIED = 0;
const INVALID_RANGE = 10039;
const INVALID_NAME = 10020;
const NO_SUCH_UPLOAD = 10024;

/** The HTTP status behind each code that means an outage or a refusal. */
const STATUS: Record<number, number> = {
  [UNSPECIFIED]: 500,
  10001: 500,
  10002: 401,
  10003: 403,
  10043: 503,
  10054: 408,
  10058: 429,
};

/** R2's code for an error. The binding reports it only at the end of the message. */
function r2Code(error: unknown): number {
  return Number(/\((\d+)\)$/.exec(String(error))?.[1]);
}

/** Whether an error may mean that the range was invalid. Miniflare has no code for a range of an empty object. */
export function mayBeBadRange(error: unknown): boolean {
  return [INVALID_RANGE, UNSPECIFIED].includes(r2Code(Object(error).cause));
}

/**
 * Calls the binding. A call cannot be cancelled, so an abort only ends the wait, and `discard` gets the late result.
 */
export async function callBinding<T>(
  verb: string,
  key: string,
  { signal }: Cancellable,
  work: () => Promise<T>,
  discard?: (late: T) => void,
): Promise<T> {
  signal?.throwIfAborted();
  try {
    return await abortable(work(), signal, discard);
  } catch (cause) {
    signal?.throwIfAborted();
    throw failure(`${verb} ${quote(key)} in R2`, cause);
  }
}

function failure(doing: string, cause: unknown): AcsError {
  const code = r2Code(cause);
  const explain = (errorCode: AcsError['code'], why: string): AcsError =>
    new AcsError(errorCode, `${doing} failed: ${why}`, { cause: safeCause(cause) });
  if (code === INVALID_NAME) return explain('invalid_argument', 'a key may have at most 1,024 bytes.');
  if (code === NO_SUCH_UPLOAD) return explain('not_found', 'the upload was completed, aborted or has expired.');
  const lost = Object(cause).retryable === true || /network connection lost/i.test(String(cause));
  return storeFailure({ doing, status: lost ? 503 : STATUS[code], cause });
}
