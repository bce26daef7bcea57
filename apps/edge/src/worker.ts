import { createCipher } from '@acs/crypto';
import { createKeyLinks, createLinks, type KeyLinks, type Links, type ServeOptions } from '@acs/http';
import { rawKey } from '@acs/provider-env';
import { createStorage, type Storage } from '@acs/storage';
import { type Bucket, r2Driver } from '@acs/storage-r2';

/** The Worker's bindings. Key links need only `LINK_KEY`. Signed links need the other two secrets. */
export interface Env {
  BUCKET: Bucket;
  LINK_KEY?: string;
  /** The link key before the last change, until its links have expired. */
  PREVIOUS_LINK_KEY?: string;
  MASTER_KEY?: string;
  /** Pairs of `id:secret`, with commas between them. The first signs, and any verifies. */
  LINK_SECRETS?: string;
}

/** Key links to the Worker at `url`. */
export function keyLinksOf({ LINK_KEY = '', PREVIOUS_LINK_KEY }: Env, url: string): KeyLinks {
  const keys = rawKey(LINK_KEY, { name: 'LINK_KEY' });
  const previousKeys = PREVIOUS_LINK_KEY ? rawKey(PREVIOUS_LINK_KEY, { name: 'PREVIOUS_LINK_KEY' }) : [];
  return createKeyLinks({ url, cipher: createCipher({ keys, previousKeys }) });
}

/** The bucket's files. Each is bound to its object key, so that none can be put in the place of another. */
export function filesOf({ BUCKET, MASTER_KEY = '' }: Env): Storage {
  const cipher = createCipher({ keys: rawKey(MASTER_KEY, { name: 'MASTER_KEY' }) });
  return createStorage({ driver: r2Driver({ bucket: BUCKET }), cipher, context: (key) => ({ key }) });
}

/** Signed links to the Worker at `url`. */
export function linksOf({ LINK_SECRETS = '' }: Env, url: string): Links {
  const secrets = LINK_SECRETS.split(',').map((pair) => {
    const [, id, secret] = /^\s*([\w.-]{1,16}):(.+?)\s*$/.exec(pair) ?? [];
    if (id && secret) return { id, secret };
    throw new Error('Set LINK_SECRETS to "1:" and then a secret from "acs keygen".');
  });
  return createLinks({ url, secrets });
}

// Only the message is safe to log: a cause holds the store's own text, which may have control characters.
const options: ServeOptions = { onError: ({ message }) => console.error(message) };

export default {
  fetch(request: Request, env: Env): Promise<Response> {
    // With both kinds of secret, it serves both kinds of link while you move from one to the other.
    const isSigned = env.MASTER_KEY && (!env.LINK_KEY || new URL(request.url).searchParams.has('signature'));
    return isSigned
      ? linksOf(env, '/').serve(request, filesOf(env), options)
      : keyLinksOf(env, '/').serve(request, r2Driver({ bucket: env.BUCKET }), options);
  },
};
