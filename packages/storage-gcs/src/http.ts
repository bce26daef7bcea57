// The SDK supplies the credentials, the endpoint and the retry settings, but the driver sends its own requests. Those
// of the SDK cannot be aborted, a reply that is cut short can leave them waiting for ever, and closing one download
// early closes all its sockets.

import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { abortable, abortingOnError, type Cancellable, storeFailure } from '@acs/storage/driver';
import { IdempotencyStrategy, type Storage } from '@google-cloud/storage';
import { type GaxiosError, request } from 'gaxios';
import { authorize, isTransient, timeoutOf } from './sdk.js';

/** A request to the JSON API. */
export interface Call extends Cancellable {
  /** What it is for, as in `Reading "a.txt"`. */
  doing: string;
  method?: 'POST' | 'PATCH' | 'DELETE';
  url: string;
  query?: Record<string, string | undefined>;
  headers?: Record<string, string>;
  body?: Buffer | string;
  /** Set if it has no precondition, so that a retry could undo another writer's work. */
  unconditional?: boolean;
}

/** A successful reply, whose body has yet to be read. */
interface Reply {
  status: number;
  body: Readable;
}

/** Gaxios passes this on to node-fetch, which would otherwise inflate an object that is marked as gzip. */
const RAW = { compress: false };

/** A reply that is not a success. */
class HttpError extends Error {
  override readonly name = 'HttpError';
  readonly code: number;

  constructor(status: number, body: string) {
    super(messageIn(body) ?? `HTTP ${status}`);
    this.code = status;
  }
}

function messageIn(body: string): string | undefined {
  try {
    return JSON.parse(body).error.message;
  } catch {
    return body || undefined;
  }
}

/** Returns the server's message if `error` came from a reply with this status, and otherwise `undefined`. */
export function serverMessage(error: unknown, status: number): string | undefined {
  const { name, code, message } = Object(Object(error).cause) as HttpError;
  return name === 'HttpError' && code === status ? message : undefined;
}

/**
 * Sends a request and parses the reply. Only a delete may get an empty one, or a broken listing would look complete.
 */
export function sendJson<T>(client: Storage, call: Call): Promise<T> {
  return send(client, call, async ({ body }) =>
    JSON.parse((await text(body)) || (call.method === 'DELETE' ? '{}' : '')),
  );
}

/** Sends a request, as often as the client's `retryOptions` allow, and fails with `storage_failed`. */
export async function send<T>(client: Storage, call: Call, receive: (reply: Reply) => Promise<T>): Promise<T> {
  const { doing, signal } = call;
  const { maxRetryDelay = 64, retryDelayMultiplier = 2, totalTimeout = 600 } = client.retryOptions;
  const limit = timeoutOf(client);
  const deadline = Date.now() + totalTimeout * 1000;
  for (let retries = 0; ; retries++) {
    signal?.throwIfAborted();
    try {
      return await abortingOnError(signal, (attempt) => {
        const timeout = limit ? AbortSignal.timeout(limit) : undefined;
        return abortable(abortable(sendOnce(client, call, attempt).then(receive), timeout), attempt);
      });
    } catch (cause) {
      signal?.throwIfAborted();
      // A status on any other error comes from the service that issues access tokens.
      const status = cause instanceof HttpError ? cause.code : (Object(cause) as GaxiosError).status;
      const failure = storeFailure({ doing: `${doing} in Google Cloud Storage`, status, cause });
      const transient = cause instanceof HttpError ? isTransient(client, cause) : failure.retryable;
      const delay = Math.min(retryDelayMultiplier ** retries + Math.random(), maxRetryDelay) * 1000;
      if (!transient || retries >= retriesFor(client, call) || Date.now() + delay > deadline) throw failure;
      await sleep(delay, undefined, { signal }).catch(() => undefined);
    }
  }
}

/** How many times the client's settings allow a call to be retried. */
export function retriesFor({ retryOptions }: Storage, { unconditional }: Pick<Call, 'unconditional'>): number {
  const { autoRetry, maxRetries = 3, idempotencyStrategy } = retryOptions;
  if (!autoRetry || idempotencyStrategy === IdempotencyStrategy.RetryNever) return 0;
  return unconditional && idempotencyStrategy !== IdempotencyStrategy.RetryAlways ? 0 : maxRetries;
}

async function sendOnce(client: Storage, call: Call, signal: AbortSignal): Promise<Reply> {
  const query = Object.entries(call.query ?? {}).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${encodeURIComponent(value)}`,
  );
  const url = `${call.url}?${query.join('&')}`;
  const method = call.method ?? 'GET';
  const { status, data } = await request<Readable>({
    url,
    method,
    headers: await authorize(client, { url, method, headers: { 'content-type': 'application/json', ...call.headers } }),
    body: call.body as BodyInit | undefined,
    responseType: 'stream',
    ...RAW,
    validateStatus: () => true,
    signal,
  });
  const body = status === 204 ? Readable.from([]) : data.on('error', () => undefined);
  if (status >= 300) throw new HttpError(status, await text(body));
  return { status, body };
}
