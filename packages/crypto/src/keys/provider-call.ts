import { AcsError } from '@acs/format';
import { asAcsError, quote } from '@acs/format/errors';
import type { KeyCall, KeyProvider } from '../provider/types.js';
import { ignore, onAbort, withLazySignal } from '../streams/abort.js';

/** A call to a provider, with the milliseconds that it may take. */
export interface TimedCall extends KeyCall {
  timeout: number;
}

/** A local key answers within this many microtasks, and then needs no timer, which would cost a fifth of its call. */
const LOCAL_TURNS = 32;

/**
 * Calls a provider, and stops waiting when the caller aborts or the time is up, whether or not the provider listens to
 * its signal. A result that arrives too late is passed to `discard`, to zero any key in it.
 */
export function callProvider<T>(
  provider: KeyProvider,
  { context, signal, timeout }: TimedCall,
  work: (call: KeyCall) => Promise<T>,
  discard?: (late: T) => void,
): Promise<T> {
  const failed = (error: unknown): AcsError =>
    globalThis.crypto?.subtle
      ? asAcsError(error, 'key_provider_failed', `The ${quote(provider.id)} key`)
      : noWebCrypto();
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
    let timer: ReturnType<typeof setTimeout> | undefined;
    async function startTimer(): Promise<void> {
      for (let turn = 0; turn < LOCAL_TURNS && waiting; turn++) await undefined;
      if (!waiting) return;
      timer = setTimeout(() => giveUp(failed({ message: `no answer in ${timeout} ms.`, retryable: true })), timeout);
    }
    const stopListening = onAbort(signal, giveUp);
    const call: KeyCall = withLazySignal({ context }, controller);
    (async () => work(call))()
      .then(
        (result) => (waiting ? resolve(result) : discard?.(result)),
        (error) => reject(failed(error)),
      )
      .catch(ignore)
      .finally(finish);
    startTimer().catch(giveUp);
  });
}

function noWebCrypto(): AcsError {
  return new AcsError(
    'unsupported',
    'This runtime has no WebCrypto. A page needs HTTPS, and Jest its node environment.',
  );
}
