import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chown, mkdtemp, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { PGlite } from '@electric-sql/pglite';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import { freePort, HOST } from './free-port.js';
import { waitForLine } from './starting.js';

/** An empty database that needs no password. */
export interface TestPostgres {
  url: string;
  close(): Promise<void>;
}

const VERSIONS = '/usr/lib/postgresql';
const NOBODY = 65_534;
const urlOf = (address: string): string => `postgres://postgres@${address}/postgres`;

/** Starts PGlite behind a socket. All of its connections share one session. */
export async function startPglite(): Promise<TestPostgres> {
  const db = await PGlite.create();
  const server = new PGLiteSocketServer({ db, host: HOST, port: 0, maxConnections: 20 });
  await server.start();
  return { url: urlOf(server.getServerConn()), close: () => server.stop().then(() => db.close()) };
}

/** Starts Debian's newest PostgreSQL on a free port, in a temporary directory. */
export async function startPostgres(): Promise<TestPostgres> {
  const bin = join(VERSIONS, String(Math.max(...(await readdir(VERSIONS)).map(Number))), 'bin');
  const cwd = await mkdtemp(join(tmpdir(), 'acs-postgres-'));
  const remove = (): Promise<void> => rm(cwd, { recursive: true, force: true });
  // The server refuses to run as root.
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;
  try {
    if (user) await chown(cwd, user.uid, user.gid);
    const layout = ['--username=postgres', '--auth=trust', '--encoding=UTF8', '--no-locale', '--no-sync'];
    await promisify(execFile)(join(bin, 'initdb'), ['-D', cwd, ...layout], { cwd, ...user });
    const port = await freePort();
    const flags = ['-D', cwd, '-h', HOST, '-p', String(port), '-k', '', '-F'];
    const child = spawn(join(bin, 'postgres'), flags, { cwd, ...user, stdio: ['ignore', 'ignore', 'pipe'] });
    await once(child, 'spawn');
    const exited = once(child, 'exit');
    const close = async (): Promise<void> => {
      // SIGTERM waits for clients, since a pool that has ended may still have open sockets, which would get an error.
      // SIGINT ends clients that never leave. SIGKILL would leave the server's workers and shared memory behind.
      child.kill('SIGTERM');
      const timer = setTimeout(() => child.kill('SIGINT'), 5000);
      await exited;
      clearTimeout(timer);
      await remove();
    };
    await waitForLine('PostgreSQL', child.stderr, /ready to accept connections/);
    return { url: urlOf(`${HOST}:${port}`), close };
  } catch (error) {
    await remove();
    throw error;
  }
}
