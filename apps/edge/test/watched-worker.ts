// The Worker, with a bucket whose large bodies are watched. `/seen` tells what became of them.
// It also takes uploads, since Node's own way into the bucket is slow for large files.

import worker, { filesOf } from '../src/worker.js';

const seen = { bytes: 0, cancelled: 0 };

function watched(object) {
  const reader = object.body.getReader();
  const body = new ReadableStream({
    async pull(controller) {
      const { done, value } = await reader.read();
      if (done) return controller.close();
      seen.bytes += value.length;
      controller.enqueue(value);
    },
    cancel(reason) {
      seen.cancelled++;
      return reader.cancel(reason);
    },
  });
  return new Proxy(object, { get: (_, name) => (name === 'body' ? body : object[name]) });
}

export default {
  async fetch(request, env) {
    if (request.method === 'PUT') {
      const query = new URL(request.url).searchParams;
      return Response.json(await filesOf(env).put(query.get('key'), request.body, { size: Number(query.get('size')) }));
    }
    if (request.url.endsWith('/seen')) return Response.json(seen);
    async function get(key, options) {
      const object = await env.BUCKET.get(key, options);
      return object.range.length > 2 ** 20 ? watched(object) : object;
    }
    const BUCKET = new Proxy(env.BUCKET, { get: (bucket, name) => (name === 'get' ? get : bucket[name].bind(bucket)) });
    return worker.fetch(request, { ...env, BUCKET });
  },
};
