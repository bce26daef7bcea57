// What the stand-ins for key services share.

import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { ServiceError, startServer, type TestServer } from './server.js';

/** A stand-in for a key service. An operation has the service's own name, such as `Decrypt` or `unwrapkey`. */
export interface KeyService {
  server: TestServer;
  /** The operations that were asked for, in order. */
  calls: string[];
  /** The operations, or on AWS the permissions such as `ReEncryptFrom`, that the caller is denied. */
  denied: Set<string>;
  close(): Promise<void>;
}

/** Starts a server whose requests and replies are JSON. `explain` makes the body of an error. */
export function startJsonServer<Body>(
  answer: (request: IncomingMessage, body: Body) => unknown,
  explain: (refusal: ServiceError) => unknown,
  headers: (request: IncomingMessage) => Record<string, string> = () => ({}),
): Promise<TestServer> {
  return startServer(async (request, response) => {
    const send = (status: number, body: unknown): unknown =>
      response.writeHead(status, { 'content-type': 'application/json', ...headers(request) }).end(JSON.stringify(body));
    try {
      send(200, answer(request, JSON.parse((await text(request)) || '{}')));
    } catch (error) {
      if (!(error instanceof ServiceError)) throw error;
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

/** Opens what `seal` made, or returns `undefined`. */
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

/** Returns the key that a test names, and throws if the test never created it. */
export function requireKey<Key>(keys: Map<string, Key>, name: string): Key {
  const key = keys.get(name);
  if (!key) throw new Error(`The stand-in has no key ${name}.`);
  return key;
}
