/** A response that says nothing but its status, and that no cache keeps. */
export function statusOnly(status: number, headers: Record<string, string> = {}): Response {
  return new Response(null, { status, headers: { 'cache-control': 'no-store', 'content-length': '0', ...headers } });
}
