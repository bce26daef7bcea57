/**
 * Turns a handler of web requests into one for Express.
 *
 * @module
 */

import type { IncomingMessage, ServerResponse } from 'node:http';
import { ignore } from '@acs/crypto/internal';
import { disconnectSignal, hasLeft, toRequest } from './node-request.js';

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
    if (hasLeft(incoming, outgoing)) return;
    let isSent = false;
    const signal = disconnectSignal(incoming, outgoing, () => isSent);
    try {
      const response = await handler(toRequest(incoming, signal), incoming);
      isSent = await send(response, outgoing, signal);
    } catch (error) {
      if (next) next(error);
      else if (outgoing.headersSent) outgoing.destroy();
      else outgoing.writeHead(500).end();
    }
  };
}

/** Returns whether all of the response was sent. */
async function send(
  { status, headers, body }: Response,
  outgoing: ServerResponse,
  signal: AbortSignal,
): Promise<boolean> {
  const reader = body?.getReader();
  try {
    if (signal.aborted) return false;
    // Express changes each response's prototype, after which a new property is slow to add.
    if (outgoing.statusCode !== status) outgoing.statusCode = status;
    for (const [name, value] of headers) {
      if (name === 'set-cookie') outgoing.appendHeader(name, value);
      else outgoing.setHeader(name, value);
    }
    const isWhole = !reader || outgoing.req?.method === 'HEAD' || (await copy(reader, outgoing, signal));
    // A body that fails destroys the connection, which is how the client learns that the file is not whole.
    // What was written goes out first.
    if (isWhole) outgoing.end();
    else setImmediate(() => outgoing.destroy());
    return isWhole;
  } finally {
    reader?.cancel().catch(ignore);
  }
}

/** Writes a body, and returns whether that went to its end. `pipeline` takes longer to set up than a small file to send. */
async function copy(
  reader: ReadableStreamDefaultReader,
  outgoing: ServerResponse,
  signal: AbortSignal,
): Promise<boolean> {
  let drained: Promise<void> | undefined;
  let onDrain = ignore;
  let isStopped = false;
  function stop(): void {
    isStopped = true;
    reader.cancel().catch(ignore);
    onDrain();
  }
  signal.addEventListener('abort', stop);
  // A body can also fail while this waits for a client that has stopped reading.
  reader.closed.catch(stop);
  // One listener for all writes: Express's compression() cannot remove those that it is given.
  outgoing.on('error', stop).on('drain', () => onDrain());
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) {
      await drained;
      if (isStopped) break;
      if (!outgoing.write(step.value))
        drained = new Promise((resolve) => {
          onDrain = resolve;
        });
    }
    return !isStopped;
  } catch {
    return false;
  }
}
