import { AcsError } from '@acs/crypto';

/** Throws unless this is a web `Request`. Frameworks have their own classes of it, so it goes by shape. */
export function checkRequest(request: Request): void {
  if (typeof request?.headers?.get === 'function') return;
  throw new AcsError(
    'invalid_argument',
    "This takes a web Request, and not Node's or a framework's own. Use toExpress from @acs/http/express, toFastify from @acs/http/fastify, or c.req.raw in Hono.",
  );
}
