// A web stream costs more to make than a small file does to decrypt, so a body is made only if someone asks for it.

const OPEN_BODY = Symbol('openBody');

type Body = ReadableStream<Uint8Array>;

const LAZY_BODY = {
  configurable: true,
  enumerable: true,
  get(this: { [OPEN_BODY](): Body }): Body {
    return this[OPEN_BODY]();
  },
  set(this: { [OPEN_BODY](): Body }, body: Body): void {
    this[OPEN_BODY] = () => body;
  },
};

/** Adds a `body` that `open` gives. It is an own property, so a wrapper can spread the object or replace its body. */
export function withLazyBody<Owner extends object>(owner: Owner, open: () => Body): Owner & { body: Body } {
  Object.defineProperty(owner, OPEN_BODY, { value: open, writable: true });
  return Object.defineProperty(owner, 'body', LAZY_BODY) as Owner & { body: Body };
}

/** Whether the body of `owner` is still the one that `open` gives. */
export function hasBodyFrom(owner: object, open: () => Body): boolean {
  return Reflect.get(owner, OPEN_BODY) === open;
}
