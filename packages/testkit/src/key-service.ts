// What the stand-ins for key services share.

import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { startServer, type TestServer } from './server.js';

/** Thrown to answer with an error. `code` is the service's own name for it. */
export class Refusal extends Error {
  readonly status: number;
  readonly code: string;

  constructor(status: number, code: string, message: string) {
    super(message);
    this.status = status;
    this.code = code;
  }
}

/** Starts a server that takes and gives JSON. `explain` makes the body of an error. */
export function startJsonServer<Body>(
  answer: (request: IncomingMessage, body: Body) => unknown,
  explain: (refusal: Refusal) => unknown,
  headers: (request: IncomingMessage) => Record<string, string> = () => ({}),
): Promise<TestServer> {
  return startServer(async (request, response) => {
    const send = (status: number, body: unknown): unknown =>
      response.writeHead(status, { 'content-type': 'application/json', ...headers(request) }).end(JSON.stringify(body));
    try {
      send(200, answer(request, JSON.parse((await text(request)) || '{}')));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      send(error.status, explain(error));
    }
  });
}

/** AES-256-GCM, as `IV || ciphertext || tag`. */
export function seal(key: Buffer, plaintext: Buffer, associatedData: Buffer): Buffer {
  const iv = randomBytes(12);
  const cipher = createCipheriv('aes-256-gcm', key, iv).setAAD(associatedData);
  return Buffer.concat([iv, cipher.update(plaintext), cipher.final(), cipher.getAuthTag()]);
}

/** Opens what `seal` made, or gives `undefined`. */
export function unseal(key: Buffer, sealed: Buffer, associatedData: Buffer): Buffer | undefined {
  try {
    const decipher = createDecipheriv('aes-256-gcm', key, sealed.subarray(0, 12), { authTagLength: 16 });
    decipher.setAAD(associatedData).setAuthTag(sealed.subarray(-16));
    return Buffer.concat([decipher.update(sealed.subarray(12, -16)), decipher.final()]);
  } catch {
    return undefined;
  }
}

/** Decodes a field of either base64 alphabet. A missing one is empty. */
export function bytesOf(field: string | undefined): Buffer {
  return Buffer.from(field ?? '', 'base64');
}

/** The key that a test names, which it must have made. */
export function madeKey<Key>(keys: Map<string, Key>, name: string): Key {
  const key = keys.get(name);
  if (!key) throw new Error(`The stand-in has no key ${name}.`);
  return key;
}
