/**
 * Returns the one value of this name that all copies of the library use, which is the first copy's `initial`. A bundler may
 * include the library twice, and an ORM adapter that did not know the other copy's columns would send their plaintext.
 */
export function acrossCopies<Value extends object>(name: string, initial: Value): Value {
  const symbol = Symbol.for(`acs.fields.${name}`);
  if (!(symbol in globalThis)) Object.defineProperty(globalThis, symbol, { value: initial });
  return Reflect.get(globalThis, symbol);
}
