// Reads what an HTTP request says about its body, so that `put` can take the request itself.

import { AcsError, type Source } from '@acs/crypto';
import { isBlob } from '@acs/crypto/internal';
import { isContentType } from './attributes.js';

/** The bytes to store, and what is known of them beforehand. */
export interface Upload {
  source: Source;
  contentType?: string;
  size?: number;
}

/** The parts of a Node server's request that are read here. */
interface NodeRequest {
  headers: Record<string, unknown>;
  readableDidRead?: boolean;
  readableFlowing?: boolean | null;
  readableEnded?: boolean;
}

type HeaderReader = (name: string) => unknown;

/** Describes a web `Request`, a Node request or any other source. Frameworks have their own classes, so it goes by shape. */
export function uploadOf(given: Source | Request): Upload {
  if (isBlob(given)) return { source: given, contentType: given.type };
  const { method, headers } = Object(given);
  if (typeof method !== 'string' || !headers) return { source: given as Source };
  if (typeof headers.get === 'function') return fromWebRequest(given as Request);
  if (Symbol.asyncIterator in Object(given)) return fromNodeRequest(given as Source & NodeRequest);
  throw new AcsError('invalid_argument', "This is a framework's own request object. In Fastify, pass request.raw.");
}

function fromWebRequest({ headers, body, bodyUsed }: Request): Upload {
  const declared = declaredBy((name) => headers.get(name));
  if (bodyUsed) throw alreadyRead();
  if (body || declared.size === 0) return { source: body ?? '', ...declared };
  throw new AcsError(
    'invalid_argument',
    "The request has no body. In toExpress or toFastify, pass Node's own request.",
  );
}

function fromNodeRequest(request: Source & NodeRequest): Upload {
  const declared = declaredBy((name) => request.headers[name]);
  if (!request.readableDidRead) return { source: request, ...declared };
  if (request.readableEnded || request.readableFlowing) throw alreadyRead();
  // The caller has taken some bytes on purpose, so the headers may not describe the rest.
  return { source: request };
}

function declaredBy(header: HeaderReader): Omit<Upload, 'source'> {
  const length = String(header('content-length'));
  const type = header('content-type');
  // The type of a compressed body is that of other bytes than those that arrive.
  const isEncoded = (header('content-encoding') ?? 'identity') !== 'identity';
  return {
    contentType: isContentType(type) && !isEncoded ? type : undefined,
    size: /^\d+$/.test(length) ? Math.min(Number(length), Number.MAX_SAFE_INTEGER) : undefined,
  };
}

function alreadyRead(): AcsError {
  return new AcsError(
    'invalid_argument',
    "The request's body has already been read. Keep body parsers off this route.",
  );
}
