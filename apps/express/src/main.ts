import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createCipher } from '@acs/crypto';
import { createLinks } from '@acs/http';
import { createStorage } from '@acs/storage';
import { createUploads } from '@acs/uploads';
import { createApp } from './app.js';
import { readConfig, setting } from './config.js';
import { openDirectUploads } from './direct.js';
import { logError } from './errors.js';
import { loadKeys } from './keys.js';
import { readOrCreateSecret } from './secrets.js';
import { openDriver, openTenantDriver, openUploadStore } from './stores.js';
import { openTenants } from './tenants.js';

const HOUR = 3_600_000;

try {
  const config = readConfig();
  const keys = await loadKeys(config.dataFolder);
  const cipher = createCipher({ keys: keys.current, previousKeys: keys.previous });
  const driver = await openDriver(config.dataFolder);
  // With its object key in its context, a file cannot be passed off as another by someone who can write to the store.
  const files = createStorage({ driver, cipher, context: (key) => ({ key }) });
  const uploads = createUploads({ storage: files, store: await openUploadStore() });
  const tenantStores = openTenants(cipher, await openTenantDriver(config.dataFolder));
  const secret = setting('ACS_LINK_SECRET') ?? readOrCreateSecret('.acs-link-secret', config.dataFolder);
  const links = createLinks({ url: `${config.origin?.origin ?? ''}/share`, secrets: [{ id: 'links', secret }] });
  const directUploads = config.isDirect ? await openDirectUploads(files) : undefined;

  // A large upload may take longer than Node's five minutes.
  const server = createServer(
    { requestTimeout: 0 },
    createApp(config, { keys, driver, files, uploads, links, tenantStores, directUploads }),
  );
  await once(server.listen(config.port, '127.0.0.1'), 'listening');
  const local = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  if (config.origin) console.log(`Listening on ${local}`);
  console.log(`Open ${config.origin?.origin ?? local}/#token=${encodeURIComponent(config.token)}`);

  const sweep = (): Promise<unknown> => Promise.all([uploads.sweep(), directUploads?.direct.sweep()]).catch(logError);
  setInterval(sweep, HOUR);
  await sweep();
} catch (error) {
  const { code, message } = error as NodeJS.ErrnoException;
  console.error(code === 'EADDRINUSE' ? 'That port is in use. Set PORT to another.' : message);
  // A connection to Redis would keep the process alive.
  process.exit(1);
}
