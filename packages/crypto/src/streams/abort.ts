/** Does nothing: the handler for a failure that is reported elsewhere, or that no longer matters. */
export function ignore(): void {}

// Any number of calls may share one signal, and Node warns of a leak at eleven listeners. So they share a listener too.
const waiting = new WeakMap<AbortSignal, Set<(reason: unknown) => void>>();

function notifyAll({ target }: Event): void {
  const signal = target as AbortSignal;
  for (const listener of waiting.get(signal) ?? []) listener(signal.reason);
}

/** Calls `listener` with the reason when `signal` aborts, at once if it has. Returns a function that stops listening. */
export function onAbort(signal: AbortSignal | undefined, listener: (reason: unknown) => void): () => void {
  if (signal?.aborted) listener(signal.reason);
  if (!signal || signal.aborted) return ignore;
  const listeners = waiting.get(signal) ?? new Set();
  if (listeners.size === 0) signal.addEventListener('abort', notifyAll, { once: true });
  waiting.set(signal, listeners.add(listener));
  return () => {
    if (listeners.delete(listener) && listeners.size === 0) signal.removeEventListener('abort', notifyAll);
  };
}

const OWNER = Symbol('owner');
// One getter for all calls: a new one each time would make each of their objects a slow one.
const LAZY_SIGNAL = {
  enumerable: true,
  get(this: { [OWNER]: { signal: AbortSignal } }): AbortSignal {
    return this[OWNER].signal;
  },
};

/** Gives `call` the signal of `owner`, which makes it on first use. A signal is slow to make, and many calls use none. */
export function withLazySignal<Call extends object>(
  call: Call & { [OWNER]?: unknown },
  owner: { signal: AbortSignal },
): Call & { signal: AbortSignal } {
  call[OWNER] = owner;
  return Object.defineProperty(call, 'signal', LAZY_SIGNAL) as Call & { signal: AbortSignal };
}

/** Settles as `work` does, unless `signal` aborts first. A result that arrives after that is passed to `discard`. */
export function abortable<T>(
  work: Promise<T>,
  signal: AbortSignal | undefined,
  discard?: (late: T) => void,
): Promise<T> {
  if (!signal) return work;
  return new Promise<T>((resolve, reject) => {
    const stopListening = onAbort(signal, reject);
    work
      .then((result) => (signal.aborted ? discard?.(result) : resolve(result)), reject)
      .catch(ignore)
      .finally(stopListening);
  });
}

/** Runs `work` with a signal that aborts when `signal` does, or when `work` fails, which stops its parallel tasks. */
export async function abortingOnError<T>(
  signal: AbortSignal | undefined | (AbortSignal | undefined)[],
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const listening = [signal].flat().map((one) => onAbort(one, (reason) => controller.abort(reason)));
  try {
    return await work(controller.signal);
  } catch (error) {
    controller.abort(error);
    throw error;
  } finally {
    for (const stop of listening) stop();
  }
}

/** Waits for some milliseconds, unless `signal` aborts first. */
export function sleep(milliseconds: number, signal: AbortSignal | undefined): Promise<void> {
  let timer: ReturnType<typeof setTimeout>;
  const elapsed = new Promise<void>((resolve) => {
    timer = setTimeout(resolve, milliseconds);
  });
  return abortable(elapsed, signal).finally(() => clearTimeout(timer));
}
