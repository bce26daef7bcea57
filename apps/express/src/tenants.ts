// Tenants, each with a key of its own that can be erased. Their files are kept apart from the app's others.

import { Readable } from 'node:stream';
import { AcsError, type Cipher, createCipher } from '@acs/crypto';
import { createStorage, type Storage, type StorageDriver } from '@acs/storage';
import { createTenants, type Tenants } from '@acs/tenants';
import { Router } from 'express';
import { keyOf, sendFile } from './files.js';
import { listPage } from './listing.js';

/** The tenants, and their files. A file's first folder is its tenant's name. */
export interface TenantStores {
  tenants: Tenants;
  files: Storage;
}

/** `cipher` holds the master keys, which wrap each tenant's key. */
export function openTenants(cipher: Cipher, driver: StorageDriver): TenantStores {
  const tenants = createTenants({ cipher, driver, prefix: 'keys', autoCreate: false });
  const files = createStorage({
    driver,
    prefix: 'files',
    cipher: createCipher({ keys: tenants.key() }),
    context: (key) => ({ key, tenant: key.split('/')[1] ?? '' }),
  });
  return { tenants, files };
}

/** The routes that list, create and erase tenants, and store and send their files. */
export function tenantRoutes({ tenants, files }: TenantStores): Router {
  const routes = Router();

  routes.get('/tenants', async (_request, response) => {
    const all = await Readable.from(tenants.list()).toArray();
    const listed = all.map(({ name = '', state, erasedAt }) => ({ name, state, erasedAt }));
    response.json(listed.sort((one, other) => one.name.localeCompare(other.name)));
  });

  routes.put('/tenants/:name', async ({ params: { name } }, response) => {
    if (!/^[a-z\d][a-z\d-]{0,62}$/.test(name))
      throw new AcsError('invalid_argument', "A tenant's name has up to 63 lower-case letters, digits and hyphens.");
    response.status(201).json({ name, state: (await tenants.create(name)).state });
  });

  routes.delete('/tenants/:name', async ({ params: { name } }, response) => {
    // Erasing a mistyped name would use it up.
    const isKnown = await tenants.describe(name).then(Boolean, () => true);
    if (!isKnown) throw new AcsError('not_found', 'There is no such tenant.');
    response.json(await tenants.erase(name));
  });

  routes.get('/tenant-files', async ({ query }, response) => response.json(await listPage(files, [], query)));

  routes.get('/tenant-files/*key', sendFile(files));

  routes.put('/tenant-files/*key', async (request, response) => {
    const [name = '', ...rest] = keyOf(request).split('/');
    if (rest.length === 0 || !(await tenants.describe(name)))
      throw new AcsError('not_found', 'There is no such tenant.');
    response.status(201).json(await files.put(keyOf(request), request));
  });

  return routes;
}
