import type { Uploads } from '@acs/uploads';
import { tusOptions } from '@acs/uploads/tus';
import { Server } from '@tus/server';
import { Router } from 'express';
import { logError } from './errors.js';

/** Resumable uploads, by the tus protocol. A file's name becomes its object key. */
export function uploadRoutes(uploads: Uploads): Router {
  const tus = new Server({
    path: '/uploads',
    relativeLocation: true,
    allowedOrigins: [],
    ...tusOptions(uploads, {
      target: ({ metadata }) => ({ key: metadata?.filename ?? '' }),
      onError: logError,
    }),
  });
  return Router().all('/uploads{/:id}', (request, response) => tus.handle(request, response));
}
