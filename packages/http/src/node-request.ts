// What the adapters for Node's own server share.

import type { IncomingMessage, ServerResponse } from 'node:http';

/** A web `Request` with the method, path and headers of Node's, and no body. */
export function toRequest(incoming: IncomingMessage & { originalUrl?: string }, signal: AbortSignal): Request {
  const headers = Object.entries(incoming.headers).filter(
    (pair): pair is [string, string] => typeof pair[1] === 'string' && !pair[0].startsWith(':'),
  );
  // The Host header is the client's to choose, so it stays out of the URL.
  const path = (incoming.originalUrl ?? incoming.url ?? '').replace(/^(https?:\/\/[^/?]*)?\/?/, '/');
  return new Request(`http://localhost${path}`, { method: incoming.method, headers, signal });
}

/** Whether the client has left already. */
export function hasLeft(incoming: IncomingMessage, outgoing: ServerResponse): boolean {
  return outgoing.destroyed || incoming.socket?.destroyed === true;
}

/** A signal that aborts if the response or its connection closes while `isSent` is still false. */
export function disconnectSignal(
  incoming: IncomingMessage,
  outgoing: ServerResponse,
  isSent: () => boolean,
): AbortSignal {
  const disconnected = new AbortController();
  const onClose = (): void => {
    if (!isSent()) disconnected.abort();
  };
  outgoing.once('close', onClose);
  // A response that waits behind another on its connection gets no `close` when the client leaves.
  incoming.once('close', () => {
    if (incoming.socket?.destroyed) onClose();
  });
  return disconnected.signal;
}
