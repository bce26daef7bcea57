import { HOST } from './free-port.js';
import { startRealServer } from './real-server.js';

/** Starts a real MySQL server, with an empty database that needs no password. */
export async function startMysql(): Promise<{ url: string; close(): Promise<void> }> {
  const { port, stop } = await startRealServer('mysql');
  return { url: `mysql://root@${HOST}:${port}/test`, close: stop };
}
