// Uploads that go straight from the page to the bucket.

import { fileURLToPath } from 'node:url';
import { createDirect, type Direct } from '@acs/direct';
import type { Storage } from '@acs/storage';
import express, { Router } from 'express';

/** What the app needs to offer direct uploads. */
export interface DirectUploads {
  direct: Direct;
  /** The bucket's origin, which the page must be allowed to reach. */
  origin: string;
  /** `@acs/direct/client` as one module. An application with a build step would import it instead. */
  script: string;
}

/** Sets direct uploads up. It fails at once if the credentials may not start one. */
export async function openDirectUploads(files: Storage): Promise<DirectUploads> {
  const direct = createDirect({ storage: files });
  // Only a signed URL shows which host the SDK has chosen for the bucket.
  const { id, urlStart } = await direct.startUpload('acs-start-up-check', { size: 0 });
  await direct.abortUpload(id);
  const { build } = await import('esbuild');
  const entryPoints = [fileURLToPath(import.meta.resolve('@acs/direct/client'))];
  const { outputFiles } = await build({ entryPoints, bundle: true, format: 'esm', write: false, logLevel: 'error' });
  return { direct, origin: new URL(urlStart).origin, script: outputFiles[0]?.text ?? '' };
}

/** The routes that start, resume, finish and abort one. The file itself passes through none of them. */
export function directRoutes(direct: Direct): Router {
  const routes = Router();

  routes.post('/direct', express.json({ type: () => true }), async (request, response) => {
    const { key, size, contentType } = request.body ?? {};
    response.status(201).json(await direct.startUpload(key, { size, contentType }));
  });

  routes.post('/direct/:id/resume', async (request, response) => {
    response.json(await direct.resumeUpload(request.params.id));
  });

  routes.post('/direct/:id/finish', async (request, response) => {
    response.json(await direct.finishUpload(request.params.id));
  });

  routes.delete('/direct/:id', async (request, response) => {
    await direct.abortUpload(request.params.id);
    response.status(204).end();
  });

  return routes;
}
