import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import type { RequestHandler, Response } from 'express';

const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/;
const COOKIE = /(?:^|; *)acs=([\w-]+)/;

/** Refuses an unknown `Host`. That stops DNS rebinding, where another site points its own name at this machine. */
export function knownHost(origin: URL | undefined): RequestHandler {
  return (request, response, next) => {
    const host = request.get('host')?.toLowerCase() ?? '';
    if (LOOPBACK_HOST.test(host) || host === origin?.host) return next();
    response.status(403).json({ error: 'This host is unknown. Set ACS_ORIGIN to the public origin of the app.' });
  };
}

/** Refuses requests from other origins. That includes other ports of this host, which `SameSite` lets through. */
export function sameOrigin(origin: URL | undefined): RequestHandler {
  return (request, response, next) => {
    const site = request.get('sec-fetch-site') ?? 'none';
    const from = request.get('origin');
    const ours = [undefined, `http://${request.get('host')}`, origin?.origin];
    response.set({ 'cross-origin-resource-policy': 'same-origin', 'cache-control': 'no-store' });
    if (['same-origin', 'none'].includes(site) && ours.includes(from)) return next();
    response.status(403).json({ error: 'Requests from other sites are refused.' });
  };
}

/** Requires the app's token as a bearer token. */
export function requireToken(token: string): RequestHandler {
  return requireSecret('authorization', /^Bearer +(.+)$/i, token);
}

/** A cookie for images, video and downloads, which cannot send a token. */
interface ViewCookie {
  /** The only path that the browser sends it to. */
  path: string;
  set(response: Response): void;
  require: RequestHandler;
}

/** A browser sends a cookie to every port of a host. So this one is not the token, and its path cannot be guessed. */
export function viewCookie(token: string, origin: URL | undefined): ViewCookie {
  const derive = (purpose: string): string => createHmac('sha256', token).update(purpose).digest('base64url');
  const path = `/view/${derive('path')}`;
  const value = derive('cookie');
  const secure = origin?.protocol === 'https:';
  return {
    path,
    set: (response) => response.cookie('acs', value, { path, secure, httpOnly: true, sameSite: 'strict' }),
    require: requireSecret('cookie', COOKIE, value),
  };
}

function requireSecret(header: string, pattern: RegExp, secret: string): RequestHandler {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return (request, response, next) => {
    const given = pattern.exec(request.get(header) ?? '')?.[1] ?? '';
    if (timingSafeEqual(digest(given), digest(secret))) return next();
    response
      .status(401)
      .set('www-authenticate', 'Bearer')
      .json({ error: 'Open the link that the app printed when it started.' });
  };
}
