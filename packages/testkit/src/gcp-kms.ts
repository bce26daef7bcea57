import { randomBytes, randomUUID } from 'node:crypto';
import type { EventEmitter } from 'node:events';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import { KeyManagementServiceClient } from '@google-cloud/kms';
import { bytesOf, type KeyService, requireKey, seal, startJsonServer, unseal } from './key-service.js';
import { ServiceError } from './server.js';

/** A stand-in for Google Cloud KMS. */
export interface GcpKms extends KeyService {
  /** A client that speaks REST. */
  client: KeyManagementServiceClient;
  /** Serves the same keys over gRPC as well, and returns a client for that. `intercept` decides how each call ends. */
  connectGrpc(intercept?: (call: GrpcCall) => void): Promise<KeyManagementServiceClient>;
  /** Faults for the next calls, one each: a damaged request or reply, or a status such as `RESOURCE_EXHAUSTED`. */
  mishaps: ('request' | 'reply' | Status)[];
  /** Makes a key, and returns its full name. */
  createKey(id?: string): string;
  /** Adds a version, and makes it the primary. */
  rotateKey(name: string): void;
  /** Disables one version, counted from 1, or all. */
  disableKey(name: string, version?: number): void;
}

/** A call over gRPC that has yet to be answered. */
export interface GrpcCall {
  method: string;
  answer(): void;
  refuse(status: Status): void;
  onCancelled(listener: () => void): void;
}

const STATUSES = {
  INVALID_ARGUMENT: 400,
  FAILED_PRECONDITION: 400,
  UNAUTHENTICATED: 401,
  PERMISSION_DENIED: 403,
  NOT_FOUND: 404,
  RESOURCE_EXHAUSTED: 429,
  INTERNAL: 500,
  UNAVAILABLE: 503,
};
type Status = keyof typeof STATUSES;

/** A request or a reply, as JSON has it: bytes in base64, and checksums in decimal. */
type Message = Record<string, string | undefined>;

interface Version {
  material: Buffer;
  enabled: boolean;
}

// The SDK's own copies of gRPC and of the auth library, which are the ones that its client works with.
const fromSdk = createRequire(createRequire(import.meta.url).resolve('@google-cloud/kms'));
const gax = fromSdk('google-gax');

const CRC_TABLE = Array.from({ length: 256 }, (_, byte) =>
  Array.from({ length: 8 }).reduce<number>((crc) => (crc % 2 ? 0x82f63b78 ^ (crc >>> 1) : crc >>> 1), byte),
);

/** The CRC32C of some bytes. */
export function crc32c(bytes: Uint8Array): number {
  return ~bytes.reduce((crc, byte) => (CRC_TABLE[(crc ^ byte) & 255] ?? 0) ^ (crc >>> 8), -1) >>> 0;
}

const serviceError = (status: Status, message: string): ServiceError =>
  new ServiceError(STATUSES[status], message, status);
const damaged = (bytes: Buffer): Buffer => Buffer.from(bytes.map((byte, at) => (at === 0 ? byte ^ 1 : byte)));

function checkedField(request: Message, field: string, damage = false): Buffer {
  const bytes = damage ? damaged(bytesOf(request[field])) : bytesOf(request[field]);
  const checksum = request[`${field}Crc32c`];
  if (bytes.length > 65_536) throw serviceError('INVALID_ARGUMENT', `The field ${field} is too long.`);
  if (checksum !== undefined && Number(checksum) !== crc32c(bytes))
    throw serviceError('INVALID_ARGUMENT', `The checksum in field ${field}_crc32c did not match the data.`);
  return bytes;
}

function enabledMaterial(version: Version): Buffer {
  if (!version.enabled)
    throw serviceError('FAILED_PRECONDITION', 'The version is not enabled, current state is: DISABLED.');
  return version.material;
}

/** Starts the stand-in. */
export async function startGcpKms(): Promise<GcpKms> {
  const keys = new Map<string, Version[]>();
  const state = { calls: [] as string[], denied: new Set<string>(), mishaps: [] as GcpKms['mishaps'] };
  const closers: (() => unknown)[] = [];

  function serve(method: string, name: string, request: Message): Record<string, unknown> {
    state.calls.push(method);
    const mishap = state.mishaps.shift();
    if (mishap && mishap !== 'request' && mishap !== 'reply') throw serviceError(mishap, 'The service is in trouble.');
    if (state.denied.has(method)) throw serviceError('PERMISSION_DENIED', `Permission denied on resource '${name}'.`);
    const versions = keys.get(name);
    if (!versions) throw serviceError('NOT_FOUND', `CryptoKey ${name} not found.`);
    const input = checkedField(request, method === 'encrypt' ? 'plaintext' : 'ciphertext', mishap === 'request');
    const associatedData = checkedField(request, 'additionalAuthenticatedData');
    const output = (field: string, bytes: Buffer): Message => ({
      [field]: (mishap === 'reply' ? damaged(bytes) : bytes).toString('base64'),
      [`${field}Crc32c`]: String(crc32c(bytes)),
    });
    if (method === 'encrypt') {
      const sealed = seal(enabledMaterial(versions.at(-1) as Version), input, associatedData);
      return {
        name: `${name}/cryptoKeyVersions/${versions.length}`,
        ...output('ciphertext', Buffer.concat([Buffer.of(versions.length - 1), sealed])),
        verifiedPlaintextCrc32c: 'plaintextCrc32c' in request,
        verifiedAdditionalAuthenticatedDataCrc32c: 'additionalAuthenticatedDataCrc32c' in request,
      };
    }
    const version = versions[input[0] ?? 0];
    const plaintext = version && unseal(enabledMaterial(version), input.subarray(1), associatedData);
    if (!plaintext) throw serviceError('INVALID_ARGUMENT', 'Decryption failed: the ciphertext is invalid.');
    return { ...output('plaintext', plaintext), usedPrimary: version === versions.at(-1) };
  }

  const server = await startJsonServer<Message>(
    ({ url = '', headers }, request) => {
      if (!headers.authorization) throw serviceError('UNAUTHENTICATED', 'The request has no credential.');
      const [, name = '', method = ''] = /^\/v1\/(.+):(encrypt|decrypt)\b/.exec(decodeURIComponent(url)) ?? [];
      return serve(method, name, request);
    },
    ({ status, code, message }) => ({ error: { code: status, message, status: code } }),
  );

  function connect(options: object): KeyManagementServiceClient {
    const authClient = new gax.googleAuthLibrary.OAuth2Client();
    authClient.setCredentials({ access_token: 'stand-in-token' });
    const defaults = { apiEndpoint: '127.0.0.1', projectId: 'acs', authClient };
    const client = new KeyManagementServiceClient({ ...defaults, ...options });
    closers.unshift(() => client.close());
    return client;
  }

  async function connectGrpc(intercept = (call: GrpcCall): void => call.answer()): Promise<KeyManagementServiceClient> {
    const { google } = new gax.GrpcClient().loadProtoJSON(fromSdk('../protos/protos.json'));
    const grpcServer = new gax.grpc.Server();
    grpcServer.addService(google.cloud.kms.v1.KeyManagementService.service, {
      encrypt: overGrpc('encrypt', serve, intercept),
      decrypt: overGrpc('decrypt', serve, intercept),
    });
    const bind = promisify(grpcServer.bindAsync.bind(grpcServer));
    const port = await bind('127.0.0.1:0', gax.grpc.ServerCredentials.createInsecure());
    closers.push(() => grpcServer.forceShutdown());
    return connect({ port, sslCreds: gax.grpc.credentials.createInsecure() });
  }

  const newVersion = (): Version => ({ material: randomBytes(32), enabled: true });
  return {
    ...state,
    server,
    client: connect({ fallback: true, protocol: 'http', port: server.port }),
    connectGrpc,
    createKey(id = randomUUID()) {
      const name = `projects/acs/locations/global/keyRings/tests/cryptoKeys/${id}`;
      keys.set(name, [newVersion()]);
      return name;
    },
    rotateKey: (name) => void requireKey(keys, name).push(newVersion()),
    disableKey(name, number) {
      for (const [at, version] of requireKey(keys, name).entries())
        if (number === undefined || number === at + 1) version.enabled = false;
    },
    async close() {
      for (const close of closers) await close();
      await server.close();
    },
  };
}

type GrpcHandler = (
  call: EventEmitter & { request: object },
  respond: (error: unknown, reply?: unknown) => void,
) => void;

function overGrpc(
  method: string,
  serve: (method: string, name: string, request: Message) => Record<string, unknown>,
  intercept: (call: GrpcCall) => void,
): GrpcHandler {
  return (call, respond) => {
    const request: Message = {};
    for (const [field, value] of Object.entries(call.request))
      if (value) request[field] = Buffer.isBuffer(value) ? value.toString('base64') : (value.value ?? value);
    const refuse = (code: string, details = 'The service is in trouble.'): void =>
      respond({ code: gax.grpc.status[code], details });
    function answer(): void {
      try {
        const reply = serve(method, request.name ?? '', request);
        for (const field of ['plaintextCrc32c', 'ciphertextCrc32c']) reply[field] &&= { value: reply[field] };
        respond(null, reply);
      } catch (error) {
        const { code, message } = error as ServiceError;
        refuse(code, message);
      }
    }
    intercept({ method, answer, refuse, onCancelled: (listener) => call.once('cancelled', listener) });
  };
}
