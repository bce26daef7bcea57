import { AcsError, createCipher } from '@acs/crypto';
import { serveFile } from '@acs/http';
import { envKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';
import { Hono } from 'hono';

const MAX_SIZE = 50_000_000;
const STATUSES: Record<string, number> = { invalid_argument: 400, truncated: 400, limit_exceeded: 413 };

const files = createStorage({ driver: fsDriver({ root: 'files' }), cipher: createCipher({ keys: envKey() }) });

/** Stores files encrypted, and serves them with ranges. */
export const app = new Hono();

app.put('/files/:key', async (c) => {
  const { key, size } = await files.put(c.req.param('key'), c.req.raw, { maxSize: MAX_SIZE });
  return c.json({ key, size }, 201);
});

app.get('/files/:key', (c) => serveFile(c.req.raw, files, c.req.param('key'), { onError: console.error }));

app.onError((error) => {
  console.error(error);
  return new Response(null, { status: (error instanceof AcsError && STATUSES[error.code]) || 500 });
});
