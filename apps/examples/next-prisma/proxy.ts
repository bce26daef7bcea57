/** Next.js passes on only this much of a body that goes through middleware. */
const MAX_BODY = 10 * 1024 * 1024;

/** Refuses a body that Next.js would, or might, cut short. */
export function proxy({ headers }: Request): Response | undefined {
  const mayBeCut = headers.has('transfer-encoding') || Number(headers.get('content-length')) > MAX_BODY;
  return mayBeCut ? new Response(null, { status: 413 }) : undefined;
}

/** Uploads go to `/files/`, which is left out so that they arrive whole. */
export const config = { matcher: '/((?!files/).*)' };
