import type { AcsError } from '@acs/format';
import { asAcsError, quote } from '@acs/format/errors';
import type { KeyCall, KeyProvider } from '../provider/types.js';
import { ignore, onAbort } from '../streams/abort.js';

/** A call to a provider, with the milliseconds that it may take. */
export interface TimedCall extends KeyCall {
  timeout: number;
}

// A signal is costly to make, and local keys never ask for it. A getter made anew for each call would cost even more.
const LAZY_SIGNAL = {
  enumerable: true,
  get(this: { controller: AbortController }): AbortSignal {
    return this.controller.signal;
  },
};

/**
 * Calls a provider, and stops waiting when the caller aborts or the time is up, whether or not the provider listens to
 * its signal. `discard` is given a result that came too late, to zero any key in it.
 */
export function callProvider<T>(
  provider: KeyProvider,
  { context, signal, timeout }: TimedCall,
  work: (call: KeyCall) => Promise<T>,
  discard?: (late: T) => void,
): Promise<T> {
  const failed = (error: unknown): AcsError =>
    asAcsError(error, 'key_provider_failed', `The ${quote(provider.id)} key`);
  return new Promise<T>((resolve, reject) => {
    signal?.throwIfAborted();
    const controller = new AbortController();
    let waiting = true;
    const finish = (): void => {
      waiting = false;
      clearTimeout(timer);
      stopListening();
    };
    const giveUp = (reason: unknown): void => {
      finish();
      reject(reason);
      controller.abort(reason);
    };
    const timer = setTimeout(
      () => giveUp(failed({ message: `no answer in ${timeout} ms.`, retryable: true })),
      timeout,
    );
    const stopListening = onAbort(signal, giveUp);
    const call: KeyCall = Object.defineProperty({ context, controller }, 'signal', LAZY_SIGNAL);
    (async () => work(call))()
      .then(
        (result) => (waiting ? resolve(result) : discard?.(result)),
        (error) => reject(failed(error)),
      )
      .catch(ignore)
      .finally(finish);
  });
}
