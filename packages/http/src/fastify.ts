/**
 * Turns a handler of web requests into one for Fastify.
 *
 * @module
 */

import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import type { ReadableStream as NodeWebStream } from 'node:stream/web';
import { ignore } from '@acs/crypto/internal';
import type { FastifyRequest } from 'fastify';
import { disconnectSignal, hasLeft, toRequest } from './node-request.js';

/** The part of Fastify's reply that is used here. It is the same over HTTP/1 and HTTP/2. */
interface Reply {
  raw: object;
  code(status: number): unknown;
  header(name: string, value: string): unknown;
  send(payload?: never): unknown;
  hijack(): unknown;
}

/**
 * Makes a Fastify route of a handler that turns a web `Request` into a `Response`, as `serveFile` and a link's `serve` do.
 * The request has no body, and its signal aborts when the client leaves. Fastify's hooks and its automatic `HEAD` route work.
 *
 * @example
 * ```ts
 * app.get<{ Params: { name: string } }>('/files/:name', toFastify((request, { params }) => serveFile(request, files, params.name)));
 * ```
 */
export function toFastify<Incoming extends { raw: object } = FastifyRequest>(
  handler: (request: Request, incoming: Incoming) => Response | Promise<Response>,
): (incoming: Incoming, reply: Reply) => Promise<void> {
  return async (incoming, reply) => {
    const [raw, outgoing] = [incoming.raw as IncomingMessage, reply.raw as ServerResponse];
    if (hasLeft(raw, outgoing)) return void reply.hijack();
    const signal = disconnectSignal(raw, outgoing, () => outgoing.writableEnded);
    const request = toRequest(raw, signal);
    const { status, headers, body } = await handler(request, incoming);
    if (signal.aborted || request.method === 'HEAD') body?.cancel().catch(ignore);
    if (signal.aborted) return void reply.hijack();
    reply.code(status);
    for (const [name, value] of headers) reply.header(name, value);
    // @fastify/compress does not heed no-transform, but does heed this.
    if (headers.get('cache-control')?.includes('no-transform')) raw.headers['x-no-compression'] = 'true';
    // Given no payload, Fastify's HEAD route would set Content-Length to 0. It leaves that of a stream alone.
    const payload =
      request.method === 'HEAD' ? Readable.from([]) : body && Readable.fromWeb(body as NodeWebStream, { signal });
    await reply.send((payload?.on('error', ignore) ?? undefined) as never);
  };
}
