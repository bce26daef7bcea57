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
