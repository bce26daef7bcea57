import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type IncomingMessage, request, type ServerResponse } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { pipeline } from 'node:stream/promises';

/** Answers one request. */
export type Handler = (request: IncomingMessage, response: ServerResponse) => unknown;

/** A request that a server saw. */
export interface SeenRequest {
  method: string;
  url: URL;
  headers: IncomingHttpHeaders;
}

/** What to do in place of, or before, answering properly. `next` is the proper answer. */
export type Fault = (request: IncomingMessage, response: ServerResponse, next: () => unknown) => unknown;

/** An HTTP server on loopback that records its traffic and fails on demand. */
export interface TestServer {
  url: string;
  port: number;
  requests: SeenRequest[];
  /** Bytes on the wire since the last `reset`. */
  traffic(): { received: number; sent: number };
  /** Responses that are neither finished nor abandoned. */
  busy(): number;
  /** Applies `fault` to the next `times` requests (by default all) that `when` picks. */
  fail(fault: Fault, options?: { when?: (request: SeenRequest) => unknown; times?: number }): void;
  /** Forgets the faults, the requests and the traffic. */
  reset(): void;
  close(): Promise<void>;
}

/** What a stand-in throws to answer with an error. `code` is the service's own name for it. */
export class ServiceError extends Error {
  readonly status: number;
  readonly code: string;

  constructor(status: number, message: string, code = '') {
    super(message);
    this.status = status;
    this.code = code;
  }
}

/** Starts a server on a free port. */
export async function startServer(handler: Handler): Promise<TestServer> {
  let rules: { fault: Fault; when: (request: SeenRequest) => unknown; times: number }[] = [];
  let baseline = { received: 0, sent: 0 };
  let busy = 0;
  const sockets: Socket[] = [];
  const requests: SeenRequest[] = [];
  const total = (field: 'bytesRead' | 'bytesWritten'): number =>
    sockets.reduce((sum, socket) => sum + socket[field], 0);

  const server = createServer(async (incoming, response) => {
    const seen = { method: incoming.method ?? '', url: new URL(url + incoming.url), headers: incoming.headers };
    requests.push(seen);
    busy++;
    response.on('close', () => busy--);
    const rule = rules.find(({ when, times }) => times > 0 && when(seen));
    if (rule) rule.times--;
    const next = (): unknown => handler(incoming, response);
    try {
      await (rule ? rule.fault(incoming, response, next) : next());
    } catch {
      response.destroy();
    }
  }).on('connection', (socket) => sockets.push(socket));
  // Closing an idle connection would race with a slow client that is about to use it again.
  server.keepAliveTimeout = 0;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  const url = `http://127.0.0.1:${port}`;

  return {
    url,
    port,
    requests,
    traffic: () => ({ received: total('bytesRead') - baseline.received, sent: total('bytesWritten') - baseline.sent }),
    busy: () => busy,
    fail: (fault, { when = () => true, times = Infinity } = {}) => void rules.push({ fault, when, times }),
    reset() {
      rules = [];
      requests.length = 0;
      baseline = { received: total('bytesRead'), sent: total('bytesWritten') };
    },
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

/** Passes requests unchanged to another server on loopback, so that a `TestServer` can record and fail them. */
export function proxyTo(port: number): Handler {
  return async (incoming, response) => {
    const { method, url: path, headers } = incoming;
    const outgoing = request({ host: '127.0.0.1', port, method, path, headers });
    response.on('close', () => response.writableFinished || outgoing.destroy());
    incoming.pipe(outgoing.on('error', () => response.destroy()));
    const [answer] = (await once(outgoing, 'response')) as [IncomingMessage];
    await pipeline(answer, response.writeHead(answer.statusCode ?? 502, answer.headers));
    if (incoming.readableEnded) return;
    // The server answered before it had the body. The rest must be read, or the client's next request would wait behind it.
    incoming.unpipe(outgoing).resume();
    outgoing
      .removeAllListeners('error')
      .on('error', () => undefined)
      .destroy();
  };
}

/** Ways to fail. */
export const faults = {
  /** Never answers. */
  hang: ((request) => request.resume()) as Fault,
  /** Breaks the connection without acting on the request. */
  reset: ((request) => request.socket.resetAndDestroy()) as Fault,
  /** Sends this answer without acting on the request. */
  answer(status: number, body = '', headers: Record<string, string> = {}): Fault {
    return async (request, response) => {
      await once(request.resume(), 'end');
      response.writeHead(status, headers).end(body);
    };
  },
  /** Acts on the request, and breaks the connection after `length` bytes of the answer's body. With 0, none of the answer arrives. */
  cutAfter(length: number): Fault {
    return (_request, response, next) => {
      const write = response.write.bind(response);
      let left = length;
      const pass = (chunk: string | Uint8Array | undefined, last: boolean): void => {
        const bytes = Buffer.from(chunk ?? '').subarray(0, left);
        left -= bytes.length;
        if (bytes.length > 0) write(bytes);
        if (left === 0 || last) setImmediate(() => response.socket?.end());
      };
      Object.assign(response, {
        write(chunk: Uint8Array): boolean {
          pass(chunk, false);
          return true;
        },
        end: (chunk?: Uint8Array) => pass(chunk, true),
      });
      return next();
    };
  },
  /** Runs `action` first, and then answers properly: a way to make something happen between two requests. */
  after(action: () => unknown): Fault {
    return async (_request, _response, next) => {
      await action();
      return next();
    };
  },
};
