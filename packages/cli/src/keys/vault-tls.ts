// Node's fetch cannot be told which certificate authority to trust, so with VAULT_CACERT requests go through node:https.

import { X509Certificate } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { Agent, request } from 'node:https';
import { text } from 'node:stream/consumers';
import { AcsError } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import type { VaultKeyOptions } from '@acs/provider-vault';
import { readText } from '../files/text-file.js';

/** Milliseconds that an idle connection is kept. It is under the usual limit of servers and load balancers. */
const IDLE_TIME = 4000;

/** A `fetch` for Vault that trusts the authorities in a PEM file and no others, as Vault's own command does. */
export async function fetchTrusting(path: string, signal: AbortSignal): Promise<VaultKeyOptions['fetch']> {
  // The file may hold an intermediate authority, or the server's own certificate, without the root.
  const trust = { ca: await readCertificates(path, signal), allowPartialTrustChain: true };
  const agent = new Agent({ ...trust, keepAlive: true, timeout: IDLE_TIME });
  return async (url, { method, headers, body, signal }) => {
    const options = { agent, method, headers: headers as Record<string, string>, signal: signal ?? undefined };
    const reply = await new Promise<IncomingMessage>((resolve, reject) => {
      request(url, options, resolve).on('error', reject).end(body);
    });
    return new Response((await text(reply)) || null, { status: reply.statusCode });
  };
}

/** Node would ignore a file that holds no certificate, and then blame the server's certificate. */
async function readCertificates(path: string, signal: AbortSignal): Promise<string> {
  const name = `the certificate file ${quote(path)} in VAULT_CACERT`;
  const pem = await readText(path, signal, name);
  try {
    new X509Certificate(pem);
    return pem;
  } catch {
    throw new AcsError('invalid_argument', `Cannot use ${name}: it holds no certificate in PEM format.`);
  }
}
