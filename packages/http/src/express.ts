import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { ignore } from '@acs/crypto/internal';

/**
 * Makes an Express route of a handler that turns a web `Request` into a `Response`, as `serveFile` and a link's `serve`
 * do. The request has no body, and its signal aborts when the client leaves. It needs nothing of Express, so it suits
 * Connect and `node:http` too.
 *
 * @example
 * ```ts
 * app.get('/files/:name', toExpress((request, req: express.Request) => serveFile(request, files, req.params.name)));
 * ```
 */
export function toExpress<Incoming extends IncomingMessage>(
  handler: (request: Request, incoming: Incoming) => Response | Promise<Response>,
): (incoming: Incoming, outgoing: ServerResponse, next?: (error: unknown) => void) => Promise<void> {
  return async (incoming, outgoing, next) => {
    const left = new AbortController();
    if (outgoing.destroyed) return;
    outgoing.once('close', () => left.abort());
    try {
      const request = toRequest(incoming, left.signal);
      const response = await handler(request, incoming);
      outgoing.statusCode = response.status;
      for (const [name, value] of response.headers) outgoing.setHeader(name, value);
      // A body that fails destroys the connection, which is how the client learns that the file is not whole.
      if (response.body) await pipeline(response.body, outgoing, { signal: request.signal }).catch(ignore);
      else outgoing.end();
    } catch (error) {
      if (next) next(error);
      else outgoing.writeHead(500).end();
    }
  };
}

function toRequest(incoming: IncomingMessage & { originalUrl?: string }, signal: AbortSignal): Request {
  const headers = Object.entries(incoming.headers).flatMap(([name, value]): [string, string][] =>
    typeof value === 'string' && !name.startsWith(':') ? [[name, value]] : [],
  );
  // The Host header is the client's to choose, so it stays out of the URL.
  const path = (incoming.originalUrl ?? incoming.url ?? '').replace(/^(https?:\/\/[^/?]*)?\/?/, '/');
  return new Request(`http://localhost${path}`, { method: incoming.method, headers, signal });
}
