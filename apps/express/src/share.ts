import type { Links } from '@acs/http';
import { toExpress } from '@acs/http/express';
import type { Storage } from '@acs/storage';
import type { RequestHandler } from 'express';
import { logError } from './errors.js';

const ASK_AGAIN = 'Ask whoever sent it for a new one.';

/** Serves a share link. A person whose link does not work gets a page that says why, and a program only the status. */
export function shareRoute(links: Links, files: Storage): RequestHandler {
  return toExpress(async (request) => {
    const response = await links.serve(request, files, { onError: logError });
    const { status } = response;
    const isForPerson = request.headers.get('accept')?.includes('text/html');
    if (!isForPerson || !(status === 403 || status === 404 || status >= 500)) return response;
    const hasExpired = Number(new URL(request.url).searchParams.get('expires') || Number.NaN) * 1000 <= Date.now();
    const headers = { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' };
    return new Response(pageOf(...explain(status, hasExpired)), { status, headers });
  });
}

function explain(status: number, hasExpired: boolean): [title: string, text: string] {
  if (status === 404) return ['This file is gone', 'It was deleted after the link was made.'];
  if (status >= 500) return ['This file cannot be opened', 'Try again later, or tell whoever sent the link.'];
  if (hasExpired) return ['This link has expired', ASK_AGAIN];
  return ['This link does not work', `It may have been cut short when it was copied. ${ASK_AGAIN}`];
}

/** Only our own sentences go in here, and nothing from the link. */
function pageOf(title: string, text: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="/icon.svg">
<link rel="stylesheet" href="/page.css">
<main class="notice"><img src="/icon.svg" alt="" width="56" height="56"><h1>${title}</h1><p>${text}</p></main>
</html>`;
}
