/** Does nothing: the handler for a failure that is reported elsewhere, or that no longer matters. */
export function ignore(): void {}

/** Calls `listener` with the reason when `signal` aborts, at once if it has. Returns a function that stops listening. */
export function onAbort(signal: AbortSignal | undefined, listener: (reason: unknown) => void): () => void {
  if (!signal) return ignore;
  const notify = (): void => listener(signal.reason);
  if (signal.aborted) notify();
  else signal.addEventListener('abort', notify, { once: true });
  return () => signal.removeEventListener('abort', notify);
}

/** Settles as `work` does, unless `signal` aborts first. `discard` is given a result that came too late. */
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

/** Runs `work` with a signal that aborts when `signal` does, or when `work` fails while other parts of it still run. */
export async function together<T>(
  signal: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const stopListening = onAbort(signal, (reason) => controller.abort(reason));
  try {
    return await work(controller.signal);
  } catch (error) {
    controller.abort(error);
    throw error;
  } finally {
    stopListening();
  }
}
