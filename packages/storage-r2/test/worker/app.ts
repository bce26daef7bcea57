// A Worker that stores and serves files. It is also type-checked against Cloudflare's own types.

import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { r2Driver } from '@acs/storage-r2';

export default {
  async fetch(request, env) {
    const cipher = createCipher({ keys: rawKey(env.MASTER_KEY) });
    const files = createStorage({ driver: r2Driver({ bucket: env.BUCKET }), cipher });
    const key = new URL(request.url).pathname.slice(1);
    if (request.method === 'PUT') return Response.json(await files.put(key, request.body ?? ''));
    const { body, size } = await files.get(key);
    return new Response(size === undefined ? body : body.pipeThrough(new FixedLengthStream(size)), {
      // Text would be compressed, and so lose its fixed length.
      headers: { 'content-type': 'text/plain', 'content-encoding': 'identity', 'cache-control': 'no-transform' },
    });
  },
} satisfies ExportedHandler<{ BUCKET: R2Bucket; MASTER_KEY: string }>;
