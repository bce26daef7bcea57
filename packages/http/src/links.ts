import { AcsError, type Context, encodeContext } from '@acs/crypto';
import { asBytes, fromBase64Url, toBase64Url, utf8 } from '@acs/format/bytes';
import { quote } from '@acs/format/errors';
import type { Storage } from '@acs/storage';
import { checkKey } from '@acs/storage/internal';
import { checkBaseUrl, expiryOf, MAX_URL_LENGTH } from './link-url.js';
import { checkRequest } from './request.js';
import { type ServeOptions, serveFile } from './serve-file.js';
import { statusOnly } from './status.js';

const CONTEXT_PREFIX = 'context.';
const MIN_SECRET_LENGTH = 32;

/** Options of `createLinks`. */
export interface LinksOptions {
  /** The address of the route that calls `serve`: a URL, or a path such as `/share`. */
  url: string | URL;
  /**
   * Random secrets of at least 32 bytes, used for nothing else. The first signs, and any verifies: to rotate, put a new
   * one first, and drop the old one once its links have expired.
   */
  secrets: readonly { id: string; secret: string | Uint8Array }[];
}

/** What a link grants. Its holder can read all of this. */
export interface LinkOptions extends Pick<ServeOptions, 'context' | 'filename'> {
  expiresInSeconds: number;
}

/** Signed, expiring links to files, in the place of a bucket's presigned URLs, which would hand out ciphertext. */
export interface Links {
  /** Makes a link that lets anyone who has it read one file. */
  sign(key: string, options: LinkOptions): Promise<string>;
  /** Answers a request for a link: as `serveFile` does, or with 403 if the link is forged, changed or expired. */
  serve(request: Request, files: Storage, options?: Omit<ServeOptions, 'context' | 'filename'>): Promise<Response>;
}

/** Makes and serves signed links. */
export function createLinks(options: LinksOptions): Links {
  const secrets = secretsOf(options);
  const base = checkBaseUrl(options.url);
  const [signingId = ''] = secrets.keys();

  const keyFor = (id: string): Promise<CryptoKey> =>
    crypto.subtle.importKey('raw', secrets.get(id) as BufferSource, { name: 'HMAC', hash: 'SHA-256' }, false, [
      'sign',
      'verify',
    ]);
  const messageOf = (grant: Context): BufferSource => encodeContext({ ...grant, purpose: 'download' }) as BufferSource;

  async function signatureOf(grant: Context): Promise<string> {
    return toBase64Url(new Uint8Array(await crypto.subtle.sign('HMAC', await keyFor(signingId), messageOf(grant))));
  }

  async function isSigned(grant: Context, id: string, text: string): Promise<boolean> {
    const signature = fromBase64Url(text);
    if (!signature || !secrets.has(id)) return false;
    return crypto.subtle.verify('HMAC', await keyFor(id), signature, messageOf(grant));
  }

  async function verify(query: URLSearchParams): Promise<Context | undefined> {
    const pairs = [...query].filter(
      ([name]) => ['key', 'expires', 'filename'].includes(name) || name.startsWith(CONTEXT_PREFIX),
    );
    const grant = Object.fromEntries(pairs);
    if (Object.keys(grant).length < pairs.length) return undefined;
    // A grant too long to encode was never signed.
    const genuine = await isSigned(grant, query.get('secret') ?? '', query.get('signature') ?? '').catch(() => false);
    return genuine && Date.now() < Number(grant.expires) * 1000 ? grant : undefined;
  }

  return {
    async sign(key, link) {
      checkKey(key);
      const { expiresInSeconds, filename, context = {} } = link ?? {};
      const expires = expiryOf(expiresInSeconds, 2 ** 32);
      encodeContext(context);
      const demands = Object.entries(context).map(([name, value]) => [CONTEXT_PREFIX + name, value]);
      const grant = {
        key,
        expires: String(expires),
        ...(filename !== undefined && { filename }),
        ...Object.fromEntries(demands),
      };
      return `${base}?${new URLSearchParams({ ...grant, secret: signingId, signature: await signatureOf(grant) })}`;
    },
    async serve(request, files, serving) {
      checkRequest(request);
      if (request.url.length > MAX_URL_LENGTH) return statusOnly(414);
      const grant = await verify(new URL(request.url).searchParams);
      if (grant?.key === undefined) return statusOnly(403);
      const demands = Object.entries(grant).filter(([name]) => name.startsWith(CONTEXT_PREFIX));
      const context = Object.fromEntries(demands.map(([name, value]) => [name.slice(CONTEXT_PREFIX.length), value]));
      return serveFile(request, files, grant.key, { ...serving, filename: grant.filename, context });
    },
  };
}

function secretsOf(options: LinksOptions): Map<string, Uint8Array> {
  const secrets = new Map<string, Uint8Array>();
  for (const { id, secret } of Array.isArray(options?.secrets) ? options.secrets : []) {
    if (typeof id !== 'string' || id === '' || secrets.has(id))
      throw new AcsError('invalid_argument', 'Each secret needs an id of its own.');
    const bytes = typeof secret === 'string' ? utf8(secret.trim()) : asBytes(secret)?.slice();
    if (!bytes || bytes.length < MIN_SECRET_LENGTH) {
      throw new AcsError(
        'invalid_argument',
        `The secret ${quote(id)} must be at least ${MIN_SECRET_LENGTH} random bytes. Make one with "acs keygen".`,
      );
    }
    secrets.set(id, bytes);
  }
  if (secrets.size === 0)
    throw new AcsError('invalid_argument', 'createLinks needs secrets, as in [{ id: "1", secret }].');
  return secrets;
}
