// What the driver takes from a client. Versions 7 and 8 of the SDK keep it in one place, and version 9 in another.

import { checkClient } from '@acs/storage/driver';
import type { Storage } from '@google-cloud/storage';

/** The parts of a version 9 client that the earlier ones lack, or have in another form. */
interface Version9 {
  apiEndpoint: string;
  customEndpoint: boolean;
  useAuthWithCustomEndpoint?: boolean;
  interceptors: { resolved?: (request: Intercepted) => Intercepted | Promise<Intercepted> }[];
  storageTransport: {
    timeout?: number;
    authClient: { getRequestHeaders(url: string): Promise<HeadersInit> };
  };
}

interface Intercepted {
  url: URL;
  method: string;
  headers: Headers;
}

/** A request that is about to be sent. */
interface Outgoing {
  url: string;
  method: string;
  headers: Record<string, string>;
}

function asVersion9(client: Storage): Version9 | undefined {
  return Object(client).storageTransport?.authClient ? (client as unknown as Version9) : undefined;
}

/** Throws unless `client` is a `Storage` from a supported version of the SDK. */
export function checkStorage(client: Storage): void {
  if (asVersion9(client)) return;
  checkClient(client, 'makeAuthenticatedRequest', 'a Storage from version 7, 8 or 9 of @google-cloud/storage');
}

/** The milliseconds that the client allows a request. */
export function timeoutOf(client: Storage): number | undefined {
  return (asVersion9(client)?.storageTransport ?? client).timeout;
}

/** Whether the client's `retryableErrorFn` would try again after a reply with this status. */
export function isTransient(client: Storage, { code, message }: { code: number; message: string }): boolean {
  // Version 9 also asks whether the request is safe to repeat. The caller decides that, so here it always is.
  const details = { code, status: code, response: { status: code }, config: { hasPrecondition: true } };
  return Boolean(
    client.retryOptions.retryableErrorFn?.(Object.assign(new Error(message), details as { code: number })),
  );
}

/** The request's headers, with the client's credentials and what its interceptors add. */
export function authorize(client: Storage, request: Outgoing): Promise<Headers> {
  const version9 = asVersion9(client);
  if (version9) return authorizeWithVersion9(version9, request);
  const start = { uri: request.url, headers: request.headers };
  const intercepted = client.getRequestInterceptors().reduce((options, next) => next(options), start);
  return new Promise((resolve, reject) => {
    client.makeAuthenticatedRequest(intercepted, {
      onAuthenticated: (error, options) => (error ? reject(error) : resolve(new Headers(options?.headers))),
    });
  });
}

async function authorizeWithVersion9(client: Version9, { url, method, headers }: Outgoing): Promise<Headers> {
  let request = { url: new URL(url), method, headers: new Headers(headers) };
  // Version 9 authenticates to every endpoint. Skip that for an emulator on plain HTTP, which needs no credentials.
  const useAuth = client.useAuthWithCustomEndpoint ?? client.apiEndpoint.startsWith('https:');
  if (!client.customEndpoint || useAuth) {
    const credentials = new Headers(await client.storageTransport.authClient.getRequestHeaders(url));
    for (const [name, value] of credentials) request.headers.set(name, value);
  }
  for (const { resolved } of client.interceptors) request = (await resolved?.(request)) ?? request;
  return new Headers(request.headers);
}
