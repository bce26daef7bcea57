import { withEncryption } from '@acs/fields/drizzle';
import { serveFile } from '@acs/http';
import { envKey } from '@acs/provider-env';
import { serve } from '@hono/node-server';
import { eq } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { Hono } from 'hono';
import { files, MAX_SIZE } from './files.js';
import { users } from './schema.js';
import { statusOf } from './status.js';

const db = await withEncryption(drizzle(process.env.DATABASE_URL ?? '', { schema: { users } }), {
  keys: envKey(),
  keysetFile: 'acs.keyset',
});

const app = new Hono();

app.put('/files/:key', async (c) => {
  const { key, size } = await files.put(c.req.param('key'), c.req.raw, { maxSize: MAX_SIZE });
  return c.json({ key, size }, 201);
});

app.get('/files/:key', (c) => serveFile(c.req.raw, files, c.req.param('key'), { onError: console.error }));

app.post('/users', async (c) => {
  const { email, note } = await c.req.json<{ email: string; note?: string }>();
  const [user] = await db.insert(users).values({ email, note }).returning();
  return c.json(user, 201);
});

app.get('/users', async (c) => {
  const email = c.req.query('email') ?? '';
  return c.json(await db.select().from(users).where(eq(users.email, email)));
});

app.onError((error) => {
  console.error(error);
  return new Response(null, { status: statusOf(error) });
});

serve({ fetch: app.fetch, hostname: '127.0.0.1', port: Number(process.env.PORT ?? 3000) }, ({ port }) =>
  console.log(`Listening on http://127.0.0.1:${port}`),
);
