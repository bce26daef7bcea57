import { randomUUID } from 'node:crypto';
import { serveFile } from '@acs/http';
import { toFastify } from '@acs/http/fastify';
import multipart from '@fastify/multipart';
import Fastify from 'fastify';
import { files, MAX_SIZE } from './files.js';

const app = Fastify();
// Without this limit, the plugin cuts each file off at 1 MiB.
await app.register(multipart, { limits: { fileSize: MAX_SIZE } });

app.post('/files', async (request, reply) => {
  const part = await request.file();
  if (!part) return reply.code(400).send({ error: 'The form has no file.' });
  try {
    const { key, size } = await files.put(randomUUID(), part.file, { contentType: part.mimetype });
    return reply.code(201).send({ key, size });
  } catch (error) {
    if (part.file.truncated) return reply.code(413).send({ error: 'The file is too large.' });
    throw error;
  }
});

app.get<{ Params: { key: string } }>(
  '/files/:key',
  toFastify((request, { params }) => serveFile(request, files, params.key, { onError: console.error })),
);

console.log('Listening on', await app.listen({ host: '127.0.0.1', port: Number(process.env.PORT ?? 3000) }));
