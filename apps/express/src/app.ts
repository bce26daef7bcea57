import { createHash, timingSafeEqual } from 'node:crypto';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { AcsError, type ErrorCode } from '@acs/crypto';
import type { ListedObject, Storage } from '@acs/storage';
import express, { type ErrorRequestHandler, type Express, type Request, type RequestHandler } from 'express';

const STATUS: Partial<Record<ErrorCode, number>> = { invalid_argument: 400, not_found: 404, conflict: 409 };

/** The page, and the API behind it. */
export function createApp(files: Storage, token: string): Express {
  const app = express().disable('x-powered-by');
  app.use((_request, response, next) => {
    response.set({
      'content-security-policy': "default-src 'self'; frame-ancestors 'none'",
      'x-content-type-options': 'nosniff',
    });
    next();
  });
  app.use(express.static(fileURLToPath(new URL('../public', import.meta.url))));
  app.use(requireToken(token));

  app.get('/files', async (_request, response) => {
    const listing: ListedObject[] = [];
    for await (const file of files.list()) listing.push(file);
    response.json(listing);
  });

  app.put('/files/*key', async (request, response) => {
    response.status(201).json(await files.put(keyOf(request), request, { contentType: request.get('content-type') }));
  });

  app.get('/files/*key', async (request, response) => {
    const file = await files.get(keyOf(request));
    response.attachment(file.key).setHeader('content-type', file.contentType ?? 'application/octet-stream');
    if (file.size !== undefined) response.setHeader('content-length', file.size);
    await pipeline(file.body, response.set('cache-control', 'private, no-store'));
  });

  app.delete('/files/*key', async (request, response) => {
    await files.delete(keyOf(request));
    response.status(204).end();
  });

  return app.use(reportError);
}

function keyOf(request: Request): string {
  return [request.params.key].flat().join('/');
}

function requireToken(token: string): RequestHandler {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return (request, response, next) => {
    const given = /^Bearer +(.+)$/i.exec(request.get('authorization') ?? '')?.[1] ?? '';
    if (timingSafeEqual(digest(given), digest(token))) return next();
    response
      .status(401)
      .set('www-authenticate', 'Bearer')
      .json({ error: 'Open the link that the app printed when it started.' });
  };
}

const reportError: ErrorRequestHandler = (error, _request, response, _next) => {
  const status: number = (error instanceof AcsError ? STATUS[error.code] : error.status) ?? 500;
  if (status >= 500) console.error(error.message);
  // Once bytes have gone out, only a broken connection tells the client that the file is not whole.
  if (response.headersSent) response.destroy();
  else
    response
      .status(status)
      .json({ error: status < 500 ? error.message : "It failed on the server. See the app's log." });
};
