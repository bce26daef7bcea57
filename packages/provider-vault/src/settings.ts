import { AcsError } from '@acs/crypto';

/** What `vaultKey` takes. */
export interface VaultKeyOptions {
  /** The server's address, as in `VAULT_ADDR`. */
  url: string | URL;
  /** A token, or a function that returns the current one. The function is called for each request. */
  token: string | (() => string | Promise<string>);
  /** The Transit key's name. */
  keyName: string;
  /** Where Transit is mounted; `transit` by default. */
  mount?: string;
  /** The namespace that holds the mount. */
  namespace?: string;
  /** Tells this server from another that has a key of the same name. It is stored in each slot. */
  label?: string;
  /** Replaces the global `fetch`, for a private certificate authority, say. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
}

/** The options, checked. */
export interface Settings extends Pick<VaultKeyOptions, 'token' | 'fetch'> {
  keyId: string;
  namespace: string;
  urlOf(action: string): string;
}

const HEADER_TEXT = /^[!-~]+$/;

export function toSettings(options: VaultKeyOptions): Settings {
  const { url, token, keyName, mount = 'transit', fetch, ...rest }: VaultKeyOptions = Object(options);
  const base = baseOf(url);
  if (typeof token !== 'function') checkToken(token);
  if (fetch !== undefined && typeof fetch !== 'function') throw invalid('fetch must be a function.');
  const mountPath = pathOf(mount, 'mount');
  const name = pathOf(keyName, 'keyName');
  if (name.includes('/')) throw invalid("keyName must be the key's name alone. Give the path before it as mount.");
  // VAULT_NAMESPACE is often set to nothing, or to "/", for the root.
  const namespace = /^[\s/]*$/.test(rest.namespace ?? '') ? '' : pathOf(rest.namespace, 'namespace');
  if (namespace && !HEADER_TEXT.test(namespace)) throw invalid('namespace must be ASCII, with no spaces.');
  const label = rest.label ? pathOf(rest.label, 'label') : '';
  return {
    token,
    fetch,
    namespace,
    keyId: `${label && `${label}:`}${namespace && `${namespace}/`}${mountPath}/${name}`,
    urlOf: (action) => `${base}/v1/${[...mountPath.split('/'), action, name].map(encodeURIComponent).join('/')}`,
  };
}

/** Checks a token here, because `fetch` would quote a bad one in its error. */
export function checkToken(given: unknown): string {
  const token = typeof given === 'string' ? given.trim() : '';
  if (!HEADER_TEXT.test(token)) throw invalid('The Vault token is missing, or is not one word of ASCII.');
  return token;
}

function baseOf(given: unknown): string {
  const text = String(given).trim();
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.href !== url.origin + url.pathname)
    throw invalid("url must be Vault's address, such as https://vault.example.com:8200, with no password or query.");
  return url.href.replace(/(\/v1)?\/*$/, '');
}

function pathOf(given: unknown, option: string): string {
  const path = typeof given === 'string' ? given.trim().replace(/^\/+|\/+$/g, '') : '';
  if (path.split('/').some((part) => /^\.{0,2}$|[\p{Cc}\p{Cs}]/u.test(part)))
    throw invalid(`${option} must be text that is not empty, with no "." or ".." part and no control character.`);
  return path;
}

function invalid(message: string): AcsError {
  return new AcsError('invalid_argument', message);
}
