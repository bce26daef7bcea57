import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { type Links, serveFile } from '@acs/http';
import { toExpress } from '@acs/http/express';
import type { ListedObject, Storage, StorageDriver } from '@acs/storage';
import express, { type Request, type RequestHandler, Router } from 'express';
import { logError } from './errors.js';

/** The routes that list, store, send, share and delete files. */
export function fileRoutes(files: Storage, driver: StorageDriver, links: Links): Router {
  const routes = Router();

  routes.get('/files', async (_request, response) => {
    // A file whose header cannot be read is still listed, so that it can be deleted.
    const describe = (file: ListedObject): Promise<ListedObject> => files.head(file.key).catch(() => file);
    response.json(await Readable.from(files.list()).map(describe, { concurrency: 8 }).toArray());
  });

  routes.put('/files/*key', async (request, response) => {
    response.status(201).json(await files.put(keyOf(request), request, { contentType: request.get('content-type') }));
  });

  routes.get('/files/*key', sendFile(files));

  routes.delete('/files/*key', async (request, response) => {
    await files.delete(keyOf(request));
    response.status(204).end();
  });

  routes.get('/stored/*key', async (request, response) => {
    const file = await files.head(keyOf(request));
    const { body } = await driver.read(file.key, { length: 512 });
    response.json({ ...file, firstBytes: (await buffer(body as AsyncIterable<Uint8Array>)).toString('hex') });
  });

  routes.post('/links/*key', express.json({ type: () => true }), async (request, response) => {
    const { key } = await files.head(keyOf(request));
    const url = await links.sign(key, { expiresInSeconds: request.body?.expiresInSeconds ?? 3600 });
    response.status(201).json({ url: url.startsWith('/') ? `http://${request.get('host')}${url}` : url });
  });

  return routes;
}

/** Sends the file that a route's `*key` names, with ranges. */
export function sendFile(files: Storage): RequestHandler {
  return toExpress((request, incoming: Request) => serveFile(request, files, keyOf(incoming), { onError: logError }));
}

function keyOf(request: Request): string {
  return [request.params.key].flat().join('/');
}
