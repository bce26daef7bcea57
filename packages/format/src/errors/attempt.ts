/** Returns the result of `work`, or `undefined` if it throws. The error is dropped, since it might quote a key or a value. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
