import { withEncryption } from '@acs/fields/drizzle';
import { envKey } from '@acs/provider-env';
import { serve } from '@hono/node-server';
import { eq } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { app } from './app.js';
import { users } from './schema.js';

const db = await withEncryption(drizzle(process.env.DATABASE_URL ?? '', { schema: { users } }), {
  keys: envKey(),
  keysetFile: 'acs.keyset',
});

app.post('/users', async (c) => {
  const { email, note } = await c.req.json<{ email: string; note?: string }>();
  const [user] = await db.insert(users).values({ email, note }).returning();
  return c.json(user, 201);
});

app.get('/users', async (c) => {
  const email = c.req.query('email') ?? '';
  return c.json(await db.select().from(users).where(eq(users.email, email)));
});

serve({ fetch: app.fetch, hostname: '127.0.0.1', port: Number(process.env.PORT ?? 3000) }, ({ port }) =>
  console.log(`Listening on http://127.0.0.1:${port}`),
);
