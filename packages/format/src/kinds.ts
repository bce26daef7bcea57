// Tests of a value's kind that hold for values from another realm, where `instanceof` fails. Jest runs tests in one.

/** The name of a value's built-in kind, such as `Date` or `Blob`. */
export function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Whether a value is a `Date`, valid or not. */
export function isDate(value: unknown): value is Date {
  return value instanceof Date || kindOf(value) === 'Date';
}

/** Whether a value is a `Uint8Array`, which includes a `Buffer`. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array';
}

/** Whether a value is an object of no class, such as a literal or what `JSON.parse` returns. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: object | null = Object.getPrototypeOf(value);
  return prototype === null || (Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, 'isPrototypeOf'));
}
