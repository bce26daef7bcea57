// The servers that are put under load. Each runs in a process of its own, so that it does not share a core with its client.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { onDisk } from './subjects.js';

const SERVERS = {
  async serveFile(folder: string): Promise<RequestListener> {
    const { default: express } = await import('express');
    const [{ serveFile }, { toExpress }] = await Promise.all([import('@acs/http'), import('@acs/http/express')]);
    const files = onDisk(folder);
    return express().get(
      '/:name',
      toExpress((request, req: import('express').Request) => serveFile(request, files, String(req.params.name))),
    );
  },
  async static(folder: string): Promise<RequestListener> {
    const { default: express } = await import('express');
    return express().use(express.static(folder));
  },
  async tus(folder: string): Promise<RequestListener> {
    const [{ Server }, { createUploads }, { fsStore }, { tusOptions }] = await Promise.all([
      import('@tus/server'),
      import('@acs/uploads'),
      import('@acs/uploads/fs'),
      import('@acs/uploads/tus'),
    ]);
    const uploads = createUploads({ storage: onDisk(folder), store: fsStore({ root: join(folder, '../state') }) });
    const server = new Server({ path: '/uploads', ...tusOptions(uploads) });
    return (request, response) => server.handle(request, response);
  },
  async fileStore(folder: string): Promise<RequestListener> {
    const [{ Server }, { FileStore }] = await Promise.all([import('@tus/server'), import('@tus/file-store')]);
    const server = new Server({ path: '/uploads', datastore: new FileStore({ directory: folder }) });
    return (request, response) => server.handle(request, response);
  },
};

/** Which server to run, and the folder that holds its files. */
export interface ServerChoice {
  name: keyof typeof SERVERS;
  folder: string;
}

/** Runs a server in this process, and prints its port. It ends when standard input does. */
export async function runServer({ name, folder }: ServerChoice): Promise<void> {
  const server = createServer(await SERVERS[name](folder));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  console.log((server.address() as AddressInfo).port);
  process.stdin.resume().on('end', () => process.exit());
}

/** Runs `work` while a server listens in another process. */
export async function withServer<T>(choice: ServerChoice, work: (port: number) => Promise<T>): Promise<T> {
  const args = [...process.execArgv, process.argv[1] ?? '', '--server', JSON.stringify(choice)];
  const child = spawn(process.execPath, args, { stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  try {
    const [printed] = await Promise.race([once(child.stdout, 'data'), exited]);
    if (child.exitCode !== null) throw new Error(`The server ${choice.name} did not start.`);
    return await work(Number(String(printed)));
  } finally {
    child.stdin.end();
    await exited;
  }
}
