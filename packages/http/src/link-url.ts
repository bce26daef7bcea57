// What both kinds of link share.

import { AcsError } from '@acs/crypto';
import { checkInteger } from '@acs/format/errors';

/** The longest link takes under a fifth of this, which leaves room for what mail and proxies add. */
export const MAX_URL_LENGTH = 65_536;

/** Checks the `url` option, to which a link adds its query. */
export function checkBaseUrl(url: string | URL | undefined): string {
  const base = String(url ?? '');
  if (base === '' || /[?#]/.test(base))
    throw new AcsError('invalid_argument', 'url must be a URL or a path, with no query.');
  return base;
}

/** When a link that is made now expires, in seconds since 1970. */
export function expiryOf(expiresInSeconds: number, max: number): number {
  return Math.ceil(Date.now() / 1000) + checkInteger(expiresInSeconds, 'expiresInSeconds', 1, max);
}
