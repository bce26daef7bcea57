import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { freePort, HOST } from './free-port.js';
import { waitForLine } from './starting.js';

/** A real Redis server, empty at the start. */
export interface TestRedis {
  host: string;
  port: number;
  url: string;
  close(): Promise<void>;
}

/** Starts the system's `redis-server` on a free port. It keeps everything in memory. */
export async function startRedis(): Promise<TestRedis> {
  const port = await freePort();
  const flags = ['--bind', HOST, '--port', String(port), '--save', '', '--appendonly', 'no'];
  const child = spawn('redis-server', flags, { cwd: tmpdir(), stdio: ['ignore', 'pipe', 'inherit'] });
  await once(child, 'spawn');
  const exited = once(child, 'exit');
  const close = async (): Promise<void> => {
    child.kill('SIGKILL');
    await exited;
  };
  await waitForLine('Redis', child.stdout, /Ready to accept connections/);
  return { host: HOST, port, url: `redis://${HOST}:${port}`, close };
}
