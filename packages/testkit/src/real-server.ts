// Real servers for the services suite, started by `scripts/servers/test-server`.

import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { freePorts, HOST } from './free-port.js';
import { stoppingOnError } from './starting.js';

/** The servers that the script knows. */
export type RealServerName = 'vault' | 'vault-tls' | 'minio' | 'seaweedfs' | 'garage' | 'moto' | 'mysql';

/** A running server. Vault's token is `root`. */
export interface RealServer {
  port: number;
  url: string;
  /** Holds its data, its `log` and, for `vault-tls`, `vault-ca.pem`. */
  folder: string;
  /** Stops it and starts it again on the same port and folder. Vault and moto keep nothing. */
  restart(): Promise<void>;
  /** Ends it and removes the folder. */
  stop(): Promise<void>;
}

/** The dummy key that the S3 and KMS servers accept, in the region `us-east-1`. */
export const REAL_SERVER_CREDENTIALS = {
  accessKeyId: 'GK000000000000000000000001',
  secretAccessKey: '0000000000000000000000000000000000000000000000000000000000000001',
};

const SCRIPT = fileURLToPath(new URL('../../../scripts/servers/test-server', import.meta.url));
const run = promisify(execFile);

/** Starts a server on ten free ports, in a temporary folder. It fails if the program is not on the PATH. */
export async function startRealServer(name: RealServerName): Promise<RealServer> {
  const port = await freePorts(10);
  const folder = await mkdtemp(join(tmpdir(), `acs-${name}-`));
  const start = () => run('bash', [SCRIPT, name, folder, String(port)]);

  async function end(signal: NodeJS.Signals): Promise<void> {
    const file = join(folder, 'pid');
    const pid = Number(await readFile(file, 'utf8').catch(() => ''));
    if (!pid) return;
    await rm(file);
    if (await isRunning(pid)) process.kill(pid, signal);
    while (await isRunning(pid)) await sleep(20);
  }

  async function stop(): Promise<void> {
    await end('SIGKILL');
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }

  await stoppingOnError(stop, start());
  return {
    port,
    url: `${name === 'vault-tls' ? 'https' : 'http'}://${HOST}:${port}`,
    folder,
    async restart() {
      await end('SIGTERM');
      await start();
    },
    stop,
  };
}

/** The server is not our child. Where nothing reaps orphans it stays a zombie, which counts as ended. */
async function isRunning(pid: number): Promise<boolean> {
  const stat = await readFile(`/proc/${pid}/stat`, 'utf8').catch(() => undefined);
  if (stat !== undefined) return !/\) Z /.test(stat);
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
