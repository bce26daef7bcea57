// A client on a bare socket. Node's own would be slower than the servers that it is meant to measure.

import { once } from 'node:events';
import { connect } from 'node:net';
import { MiB } from './group.js';

/** What came back: the status, and the body's length and the bytes at its ends. */
export interface Reply {
  status: number;
  length: number;
  first: number | undefined;
  last: number | undefined;
}

/** A connection that is kept alive, for one request at a time. */
export interface Connection {
  get(path: string, headers?: string): Promise<Reply>;
  close(): void;
}

const buffer = Buffer.alloc(MiB);

/** Connects to a server on loopback, which must send its headers in one piece, with a `Content-Length`. */
export async function openConnection(port: number): Promise<Connection> {
  let waiting: { resolve(reply: Reply): void; reject(error: Error): void } | undefined;
  let reply: Reply | undefined;
  let missing = 0;

  function receive(count: number): boolean {
    let body = buffer.subarray(0, count);
    if (!reply) {
      const end = body.indexOf('\r\n\r\n') + 4;
      const head = body.toString('latin1', 0, end);
      missing = Number(/content-length: (\d+)/i.exec(head)?.[1] ?? 0);
      reply = { status: Number(head.slice(9, 12)), length: missing, first: undefined, last: undefined };
      body = body.subarray(end);
    }
    reply.first ??= body[0];
    missing -= body.length;
    if (missing > 0) return true;
    waiting?.resolve({ ...reply, last: body.at(-1) });
    reply = undefined;
    return true;
  }

  const socket = connect({ host: '127.0.0.1', port, noDelay: true, onread: { buffer, callback: receive } });
  await once(socket, 'connect');
  socket.on('close', () => waiting?.reject(new Error('The server closed the connection.')));
  return {
    get: (path, headers = '') =>
      new Promise((resolve, reject) => {
        waiting = { resolve, reject };
        socket.write(`GET ${path} HTTP/1.1\r\nHost: localhost\r\nAccept: */*\r\n${headers}\r\n`);
      }),
    close: () => socket.destroy(),
  };
}
