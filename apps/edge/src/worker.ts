import { createCipher } from '@acs/crypto';
import { createLinks, type Links } from '@acs/http';
import { rawKey } from '@acs/provider-env';
import { createStorage, type Storage } from '@acs/storage';
import { type Bucket, r2Driver } from '@acs/storage-r2';

/** The Worker's bindings. */
export interface Env {
  BUCKET: Bucket;
  MASTER_KEY: string;
  /** Pairs of `id:secret`, with commas between them. The first signs, and any verifies. */
  LINK_SECRETS: string;
}

/** The bucket's files. Each is bound to its object key, so that none can be put in the place of another. */
export function filesOf({ BUCKET, MASTER_KEY }: Env): Storage {
  const cipher = createCipher({ keys: rawKey(MASTER_KEY, { name: 'MASTER_KEY' }) });
  return createStorage({ driver: r2Driver({ bucket: BUCKET }), cipher, context: (key) => ({ key }) });
}

/** Links to the Worker at `url`. */
export function linksOf({ LINK_SECRETS = '' }: Env, url: string): Links {
  const secrets = LINK_SECRETS.split(',').map((pair) => {
    const [, id, secret] = /^\s*([\w.-]{1,16}):(.+?)\s*$/.exec(pair) ?? [];
    if (id && secret) return { id, secret };
    throw new Error('Set LINK_SECRETS to "1:" and then a secret from "acs keygen".');
  });
  return createLinks({ url, secrets });
}

export default {
  fetch(request: Request, env: Env): Promise<Response> {
    // Only the message is safe to log: a cause holds the store's own text, which may have control characters.
    return linksOf(env, '/').serve(request, filesOf(env), { onError: ({ message }) => console.error(message) });
  },
};
