// What the providers that call a key service share.

import { AcsError } from '@acs/format';
import { toBase64 } from '@acs/format/bytes';
import { describeError, isOutage, printable } from '@acs/format/errors';

/** What is known about a failed call to a key service. */
export interface ServiceFault {
  /** The HTTP status, if an answer came. */
  status?: number | undefined;
  /** Whether the call may succeed later. By default the status or the socket's error decides. */
  outage?: boolean;
  /** The data key that the request held. A proxy may repeat a request, so its base64 is removed from the message. */
  secret?: Uint8Array;
  /** What to do, if the service refused. */
  advice: string;
}

/** The error for a failed call to a key service. `doing` starts its message. */
export function serviceFailure(doing: string, error: unknown, fault: ServiceFault): AcsError {
  const { status, outage = isOutage(status, error), secret, advice } = fault;
  const { name = 'Error', code, message: given = error } = Object(error);
  // A parser's error quotes the answer, which can hold the data key.
  const text = name === 'SyntaxError' ? 'The answer is not JSON' : String(given || code || name);
  const said = describeError(secret?.length ? text.replaceAll(toBase64(secret), '…') : text);
  // An SDK's error holds its request, with the credentials and the data key, so only a summary becomes the cause.
  const cause = Object.assign(new Error(said), {
    name: printable(String(name)),
    code: typeof code === 'string' ? printable(code) : code,
    status,
  });
  const message = `${doing} failed: ${said.replace(/\.$/, '')}. ${outage ? 'Try again later.' : advice}`;
  return new AcsError('key_provider_failed', message, { cause, retryable: outage });
}

/** The error for a wrapped key that its own master key does not open. */
export function slotRejected(): AcsError {
  return new AcsError('authentication_failed', 'The wrapped key or the context is damaged or was tampered with.');
}

/** Whether a service answered with an error that trying again will not fix. */
export function isRefusal(error: unknown): boolean {
  return error instanceof AcsError && !error.retryable;
}
