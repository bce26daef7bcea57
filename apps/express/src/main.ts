import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createCipher } from '@acs/crypto';
import { createStorage } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';
import { createApp } from './app.js';
import { readConfig } from './config.js';

try {
  const { port, token, dataFolder, key } = readConfig(process.env);
  const files = createStorage({ driver: fsDriver({ root: dataFolder }), cipher: createCipher({ keys: key }) });
  // A large upload may take longer than Node's five minutes.
  const server = createServer({ requestTimeout: 0 }, createApp(files, token));
  await once(server.listen(port, '127.0.0.1'), 'listening');
  console.log(`Encrypted files are kept in ${dataFolder}.`);
  console.log(`Open http://127.0.0.1:${(server.address() as AddressInfo).port}/#token=${encodeURIComponent(token)}`);
} catch (error) {
  const { code, message } = error as NodeJS.ErrnoException;
  console.error(code === 'EADDRINUSE' ? 'That port is in use. Set PORT to another.' : message);
  process.exitCode = 1;
}
