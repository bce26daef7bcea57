import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import type { KeyProvider } from '@acs/crypto';
import { type Links, type ServeOptions, serveFile } from '@acs/http';
import { toExpress } from '@acs/http/express';
import type { ListedObject, Storage, StorageDriver } from '@acs/storage';
import express, { type Request, type RequestHandler, Router } from 'express';
import { logError } from './errors.js';
import { listPage, type Page, problemWith } from './listing.js';

/** The routes that list, store, send, share and delete files. */
export function fileRoutes(files: Storage, driver: StorageDriver, links: Links, keys: KeyProvider[]): Router {
  const routes = Router();
  const first = firstPage(files, keys);

  routes.get('/first-page', async (_request, response) => response.json(await first.remembered()));

  routes.get('/files', async ({ query }, response) => {
    if (['prefix', 'after', 'limit'].some((name) => name in query)) {
      const isFirst = !query.prefix && !query.after && !query.limit;
      return void response.json(await (isFirst ? first.fresh() : listPage(files, keys, query)));
    }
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
    const firstBytes = (await buffer(body as AsyncIterable<Uint8Array>)).toString('hex');
    response.json({ ...file, firstBytes, problem: await problemWith(files, file.key) });
  });

  routes.post('/links/*key', express.json({ type: () => true }), async (request, response) => {
    const { key } = await files.head(keyOf(request));
    const url = await links.sign(key, { expiresInSeconds: request.body?.expiresInSeconds ?? 3600 });
    response.status(201).json({ url: url.startsWith('/') ? `http://${request.get('host')}${url}` : url });
  });

  return routes;
}

/**
 * A folder on disk can only be read whole, which takes a while with many thousands of files. So the page starts with the first
 * page as it was last listed, and then asks for it afresh.
 */
function firstPage(files: Storage, keys: KeyProvider[]): Record<'remembered' | 'fresh', () => Promise<Page>> {
  let last: Page | undefined;
  async function fresh(): Promise<Page> {
    last = await listPage(files, keys, {});
    return last;
  }
  fresh().catch(logError);
  return { fresh, remembered: async () => last ?? fresh() };
}

/** Sends the file that a route's `*key` names, with ranges. */
export function sendFile(files: Storage, options: ServeOptions = {}): RequestHandler {
  return toExpress((request, incoming: Request) =>
    serveFile(request, files, keyOf(incoming), { onError: logError, ...options }),
  );
}

/** The object key in a route's `*key`. */
export function keyOf(request: Request): string {
  return [request.params.key].flat().join('/');
}
