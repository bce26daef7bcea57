import { AcsError, quote } from '@acs/format';
import { ignore, onAbort } from './abort.js';
import { asAcsError } from './failure.js';
import type { KeyCall, KeyProvider } from './provider.js';

/** A call to a provider, with the milliseconds that it may take. */
export interface TimedCall extends KeyCall {
  timeout: number;
}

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
    const timer = setTimeout(() => giveUp(timedOut(provider, timeout)), timeout);
    const stopListening = onAbort(signal, giveUp);
    const call: KeyCall = {
      context,
      // A signal is costly to make, and local keys never ask for it.
      get signal() {
        return controller.signal;
      },
    };
    (async () => work(call))()
      .then(
        (result) => (waiting ? resolve(result) : discard?.(result)),
        (error) => reject(asAcsError(error, 'key_provider_failed', `The ${quote(provider.id)} key`)),
      )
      .catch(ignore)
      .finally(finish);
  });
}

function timedOut(provider: KeyProvider, timeout: number): AcsError {
  const message = `The ${quote(provider.id)} key did not answer within ${timeout} ms.`;
  return new AcsError('key_provider_failed', message, { retryable: true });
}
