// A Worker that keeps one `createTenants` for all its requests, as an application would.

import { env } from 'cloudflare:workers';
import { createCipher } from '@acs/crypto';
import { createFields } from '@acs/fields';
import { serveFile } from '@acs/http';
import { rawKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { r2Driver } from '@acs/storage-r2';
import { createTenants } from '@acs/tenants';

const key = rawKey(new Uint8Array(32).fill(1));
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
let calls = 0;

/** A stand-in for a key service. */
const slowly =
  (method) =>
  async (...given) => {
    calls++;
    await pause(50);
    return key[method](...given);
  };

const tenants = createTenants({
  cipher: createCipher({ keys: { ...key, wrap: slowly('wrap'), unwrap: slowly('unwrap') } }),
  driver: r2Driver({ bucket: env.KEYS }),
});
const files = createStorage({
  driver: r2Driver({ bucket: env.FILES }),
  cipher: createCipher({ keys: tenants.key() }),
  context: (name) => ({ tenant: name.split('/')[0] }),
});
const fields = createFields({ tenants });
const phone = fields.column({ table: 'contacts', column: 'phone', tenant: true });

const routes = {
  calls: () => String(calls),
  erase: async (name) => JSON.stringify(await tenants.erase(name)),
  files: (name, request) =>
    request.method === 'PUT' ? files.put(name, request.body).then(() => '') : serveFile(request, files, name),
  column: (name) =>
    fields.forTenant(name, async () => {
      const stored = phone.encrypt(name);
      await pause(10);
      // As a lazy query does, this works only when it is awaited.
      // biome-ignore lint/suspicious/noThenProperty: it stands in for one.
      return await { then: (resolve) => resolve(phone.decrypt(stored)) };
    }),
  abandon(name) {
    tenants.create(name).catch(() => {});
    return '';
  },
};

export default {
  async fetch(request) {
    const [, route, ...rest] = new URL(request.url).pathname.split('/');
    const result = await routes[route](rest.join('/'), request);
    return result instanceof Response ? result : new Response(result);
  },
};
