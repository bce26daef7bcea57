// Presigned URLs, made by the client's own signer. A separate presigner package would have to be an optional import, and
// webpack fails on one of those that is not installed.

import type { PresignedRequest, PresignOptions } from '@acs/storage/driver';
import type { GetObjectCommand, S3Client, UploadPartCommand } from '@aws-sdk/client-s3';
import type { Bucket } from '../bucket.js';
import { request } from './request.js';

type Signer = Awaited<ReturnType<S3Client['config']['signer']>>;
type HttpRequest = Parameters<Signer['sign']>[0];
type AuthScheme = Parameters<S3Client['config']['signer']>[0];

/** The SDK's signer has this method too, though the type of the client's setting leaves it out. */
interface Presigner {
  presign(
    request: HttpRequest,
    options: { expiresIn: number; signingDate: Date; unhoistableHeaders: Set<string> },
  ): Promise<HttpRequest>;
}

/** Signs one command in several variations. */
export interface CommandSigner {
  hostname: string;
  /** Headers stay headers, and are all signed. The `query` comes last in the URL, just before the signature. */
  sign(query: Record<string, string>, headers: Record<string, string>): Promise<PresignedRequest>;
}

/** Has the SDK work out where a command would go, and sends nothing. */
export function signerFor(
  bucket: Bucket,
  command: GetObjectCommand | UploadPartCommand,
  { expiresInSeconds, signal }: PresignOptions,
): Promise<CommandSigner> {
  const client = bucket.signingClient;
  const purpose = { doing: 'Signing a request to', signal };
  return request(bucket, purpose, async (options) => {
    const { base, scheme } = await intercept(client, command as GetObjectCommand, options);
    const signer = (await client.config.signer(scheme)) as Signer & Presigner;
    const host = base.port ? `${base.hostname}:${base.port}` : base.hostname;
    const signingDate = new Date(Date.now() + client.config.systemClockOffset);
    return {
      hostname: base.hostname,
      async sign(query, headers) {
        const unsigned = {
          ...base,
          query: { ...base.query, ...query },
          headers: { host, 'X-Amz-Content-Sha256': 'UNSIGNED-PAYLOAD', ...headers },
        };
        const unhoistableHeaders = new Set(Object.keys(headers));
        const signed = await request(bucket, purpose, () =>
          signer.presign(unsigned, { expiresIn: expiresInSeconds, signingDate, unhoistableHeaders }),
        );
        const last = [...Object.keys(query), 'X-Amz-Signature'];
        // A browser sets the length itself, and refuses to be told it.
        const { 'content-length': _length, ...others } = headers;
        return { url: `${base.protocol}//${host}${base.path}?${encodeQuery(signed.query, last)}`, headers: others };
      },
    };
  });
}

/** Stops a command before the SDK adds a checksum, which for a part would be that of an empty body. */
async function intercept(
  client: Bucket['signingClient'],
  command: GetObjectCommand,
  options: { abortSignal?: AbortSignal },
): Promise<{ base: HttpRequest; scheme: AuthScheme }> {
  let found: { base: HttpRequest; scheme: AuthScheme } | undefined;
  command.middlewareStack.add(
    (_next, context) => async (args) => {
      found = { base: args.request as HttpRequest, scheme: context.endpointV2?.properties?.authSchemes?.[0] };
      return { output: { $metadata: {} }, response: {} };
    },
    { step: 'build', priority: 'high' },
  );
  await client.send(command, options);
  if (!found) throw new Error('The client made no request that could be signed.');
  return found;
}

function encodeQuery(query: HttpRequest['query'] = {}, last: string[]): string {
  const names = [...Object.keys(query).filter((name) => !last.includes(name)), ...last];
  return names.map((name) => `${name}=${encodeURIComponent(String(query[name]))}`).join('&');
}
