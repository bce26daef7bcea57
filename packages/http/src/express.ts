import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { ReadableStream } from 'node:stream/web';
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
    const disconnected = new AbortController();
    if (outgoing.destroyed || incoming.socket?.destroyed) return;
    outgoing.once('close', () => disconnected.abort());
    // A response that waits behind another on its connection gets no `close` when the client leaves.
    incoming.once('close', () => {
      if (incoming.socket?.destroyed) disconnected.abort();
    });
    try {
      await send(await handler(toRequest(incoming, disconnected.signal), incoming), outgoing, disconnected.signal);
    } catch (error) {
      if (next) next(error);
      else if (outgoing.headersSent) outgoing.destroy();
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

async function send({ status, headers, body }: Response, outgoing: ServerResponse, signal: AbortSignal): Promise<void> {
  // The body goes through a Node stream because `pipeline` would not cancel a web stream until its pending read had ended.
  const source = body && Readable.fromWeb(body as ReadableStream).on('error', ignore);
  try {
    if (signal.aborted) return;
    outgoing.statusCode = status;
    for (const [name, value] of headers) {
      if (name === 'set-cookie') outgoing.appendHeader(name, value);
      else outgoing.setHeader(name, value);
    }
    // A body that fails destroys the connection, which is how the client learns that the file is not whole.
    if (source && outgoing.req?.method !== 'HEAD') await pipeline(source, outgoing, { signal }).catch(ignore);
    else outgoing.end();
  } finally {
    // However this ends. Newer versions of `pipeline` leave the source open if the response has already closed.
    source?.destroy();
  }
}
