import { fileURLToPath } from 'node:url';
import type { Links } from '@acs/http';
import { toExpress } from '@acs/http/express';
import type { Storage, StorageDriver } from '@acs/storage';
import type { Uploads } from '@acs/uploads';
import express, { type Express } from 'express';
import type { Config } from './config.js';
import { type DirectUploads, directRoutes } from './direct.js';
import { logError, reportError } from './errors.js';
import { fileRoutes, sendFile } from './files.js';
import { knownHost, requireToken, sameOrigin, viewCookie } from './guards.js';
import type { Keys } from './keys.js';
import { printableJson } from './printable.js';
import { rotationRoutes } from './rotation.js';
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
  /** Present if the page is to upload straight to the bucket. */
  directUploads: DirectUploads | undefined;
}

/** The page, and the API behind it. Each guard protects every route that is added after it. */
export function createApp({ token, origin }: Config, services: Services): Express {
  const { keys, driver, files, uploads, links, directUploads } = services;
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
  app.get(
    '/share',
    toExpress((request) => links.serve(request, files, { onError: logError })),
  );

  app.use(sameOrigin(origin));
  app.get(`${cookie.path}/*key`, cookie.require, sendFile(files));

  app.use(requireToken(token));
  app.post('/session', (_request, response) => {
    cookie.set(response);
    response.json({
      viewPath: cookie.path,
      makesKeys: keys.renew !== undefined,
      ...(directUploads && { direct: true }),
    });
  });
  app.use(fileRoutes(files, driver, links), uploadRoutes(uploads), rotationRoutes(files, keys));
  if (directUploads) app.use(directRoutes(directUploads.direct));

  return app.use(reportError);
}
