// The handling of secret bytes.

/** Compares in a time that does not depend on where the arrays differ. */
export function timingSafeEqual(a: Uint8Array, b: Uint8Array): boolean {
  let difference = a.length ^ b.length;
  for (let at = 0; at < a.length; at++) difference |= (a[at] as number) ^ (b[at] ?? 0);
  return difference === 0;
}

/** Returns the key, and throws if it has been destroyed: nothing may be sealed under a key of zeroes. */
export function requireKey(key: Uint8Array | undefined): Uint8Array {
  if (key) return key;
  throw new TypeError('The key has been destroyed.');
}
