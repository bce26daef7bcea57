import { fileURLToPath } from 'node:url';
import type { Links } from '@acs/http';
import type { Storage, StorageDriver } from '@acs/storage';
import type { Uploads } from '@acs/uploads';
import express, { type Express } from 'express';
import { auditRoutes } from './audit.js';
import type { Config } from './config.js';
import { type DirectUploads, directRoutes } from './direct.js';
import { reportError } from './errors.js';
import { fileRoutes, sendFile } from './files.js';
import { knownHost, requireToken, sameOrigin, viewCookie } from './guards.js';
import type { Keys } from './keys.js';
import { printableJson } from './printable.js';
import { rotationRoutes } from './rotation.js';
import { shareRoute } from './share.js';
import { type TenantStores, tenantRoutes } from './tenants.js';
import { uploadRoutes } from './uploads.js';

const PAGE = fileURLToPath(new URL('../public', import.meta.url));
const TUS_CLIENT = fileURLToPath(import.meta.resolve('tus-js-client/dist/tus.min.js'));

/** What the routes work with. */
export interface Services {
  keys: Keys;
  driver: StorageDriver;
  files: Storage;
  uploads: Uploads;
  links: Links;
  tenantStores: TenantStores;
  /** Present if the page is to upload straight to the bucket. */
  directUploads: DirectUploads | undefined;
}

/** The page, and the API behind it. Each guard protects every route that is added after it. */
export function createApp({ token, origin }: Config, services: Services): Express {
  const { keys, driver, files, uploads, links, tenantStores, directUploads } = services;
  const masterKeys = [keys.current, ...keys.previous];
  const connect = directUploads ? `; connect-src 'self' ${directUploads.origin}` : '';
  const app = express().disable('x-powered-by');
  app.response.json = printableJson;
  const cookie = viewCookie(token, origin);
  app.use((_request, response, next) => {
    response.set({
      'content-security-policy': `default-src 'self'; base-uri 'none'; frame-ancestors 'none'${connect}`,
      'referrer-policy': 'same-origin',
      'x-content-type-options': 'nosniff',
    });
    next();
  });

  app.use(knownHost(origin));
  // The page's own files are the same for everyone, and hold nothing secret.
  app.use(express.static(PAGE));
  app.get('/tus.js', (_request, response) => response.sendFile(TUS_CLIENT, { dotfiles: 'allow' }));
  if (directUploads) app.get('/direct.js', (_request, response) => response.type('js').send(directUploads.script));
  app.get('/share', shareRoute(links, files));

  app.use(sameOrigin(origin));
  const [view, viewTenants] = [sendFile(files, { inlinePdf: true }), sendFile(tenantStores.files)];
  app.get(`${cookie.path}/*key`, cookie.require, (request, ...rest) =>
    ('tenant' in request.query ? viewTenants : view)(request, ...rest),
  );

  app.use(requireToken(token));
  app.post('/session', (_request, response) => {
    cookie.set(response);
    response.json({
      viewPath: cookie.path,
      makesKeys: keys.renew !== undefined,
      ...(directUploads && { direct: true }),
    });
  });
  app.use(fileRoutes(files, driver, links, masterKeys), uploadRoutes(uploads), tenantRoutes(tenantStores));
  app.use(rotationRoutes(files, tenantStores.tenants, keys), auditRoutes(files, tenantStores.tenants, masterKeys));
  if (directUploads) app.use(directRoutes(directUploads.direct));

  return app.use(reportError);
}
