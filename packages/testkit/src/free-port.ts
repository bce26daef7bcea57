import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';

/** Where every test server listens. */
export const HOST = '127.0.0.1';

/** A port for a program that cannot choose one itself. */
export async function freePort(): Promise<number> {
  const server = createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/**
 * The first of `count` free ports in a row. They lie below the range that the system hands out, so no outgoing
 * connection takes one while a server starts or restarts.
 */
export async function freePorts(count: number): Promise<number> {
  for (;;) {
    const first = randomInt(11_000, 32_000);
    const servers = Array.from({ length: count }, (_, index) => createServer().listen(first + index, HOST));
    const results = await Promise.allSettled(servers.map((server) => once(server, 'listening')));
    await Promise.all(servers.map((server) => new Promise((resolve) => server.close(resolve))));
    if (results.every(({ status }) => status === 'fulfilled')) return first;
  }
}
