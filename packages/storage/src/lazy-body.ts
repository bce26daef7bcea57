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

/** What gives the body of `owner` now: the function that `withLazyBody` was given, unless the body has been replaced. */
export function openerOf(owner: object): (() => Body) | undefined {
  return (owner as { [OPEN_BODY]?: () => Body })[OPEN_BODY];
}
