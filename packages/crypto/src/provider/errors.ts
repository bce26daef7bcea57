// What the providers that call a key service share.

import { AcsError } from '@acs/format';
import { describeError, isOutage } from '@acs/format/errors';

/** What is known about a failed call to a key service. */
export interface ServiceFault {
  /** The HTTP status, if an answer came. */
  status?: number | undefined;
  /** Whether the call may succeed later. By default the status or the socket's error decides. */
  outage?: boolean;
  /** What to do, if the service refused. */
  advice: string;
}

/** The error for a call to a key service that failed. `doing` starts its message. */
export function serviceFailure(doing: string, error: unknown, fault: ServiceFault): AcsError {
  const { status, outage = isOutage(status, error), advice } = fault;
  const said = describeError(error);
  const { name = 'Error', code } = Object(error) as { name?: unknown; code?: unknown };
  // An SDK's error holds its request, with the credentials and the data key, so only a summary becomes the cause.
  const cause = Object.assign(new Error(said), { name, code, status });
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
