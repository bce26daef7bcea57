import { Readable } from 'node:stream';
import type { ReadableStream as NodeWebStream } from 'node:stream/web';
import { ignore } from '@acs/crypto/internal';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { disconnectSignal, hasLeft, toRequest } from './node-request.js';

/**
 * Makes a Fastify route of a handler that turns a web `Request` into a `Response`, as `serveFile` and a link's `serve` do.
 * The request has no body, and its signal aborts when the client leaves. Fastify's hooks and its automatic `HEAD` route work.
 *
 * @example
 * ```ts
 * app.get<{ Params: { name: string } }>('/files/:name', toFastify((request, { params }) => serveFile(request, files, params.name)));
 * ```
 */
export function toFastify<Incoming extends Pick<FastifyRequest, 'raw'> = FastifyRequest>(
  handler: (request: Request, incoming: Incoming) => Response | Promise<Response>,
): (incoming: Incoming, reply: FastifyReply) => Promise<void> {
  return async (incoming, reply) => {
    if (hasLeft(incoming.raw, reply.raw)) return void reply.hijack();
    const signal = disconnectSignal(incoming.raw, reply.raw, () => reply.raw.writableEnded);
    const request = toRequest(incoming.raw, signal);
    const { status, headers, body } = await handler(request, incoming);
    if (signal.aborted || request.method === 'HEAD') body?.cancel().catch(ignore);
    if (signal.aborted) return void reply.hijack();
    reply.code(status);
    for (const [name, value] of headers) reply.header(name, value);
    // Given no payload, Fastify's HEAD route would set Content-Length to 0. It leaves that of a stream alone.
    if (request.method === 'HEAD') return reply.send(Readable.from([]));
    return reply.send(body ? Readable.fromWeb(body as NodeWebStream, { signal }).on('error', ignore) : undefined);
  };
}
