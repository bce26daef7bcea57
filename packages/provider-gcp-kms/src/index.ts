import { types } from 'node:util';
import { AcsError, encodeContext, type KeyCall, type KeyProvider } from '@acs/crypto';
import {
  abortable,
  cachedLookup,
  checkClient,
  checkInteger,
  mayNameSameKey,
  versionMatcher,
} from '@acs/crypto/provider';
import type { KeyManagementServiceClient } from '@google-cloud/kms';
import { checksummed, isIntact } from './checksum.js';
import { type Action, isChecksumMismatch, kmsFailure } from './failure.js';

/** What `gcpKmsKey` takes. */
export interface GcpKmsKeyOptions {
  /** Your client, over gRPC or REST. */
  client: Pick<KeyManagementServiceClient, 'initialize' | 'encrypt' | 'decrypt'>;
  /** A symmetric key: `projects/PROJECT/locations/LOCATION/keyRings/RING/cryptoKeys/KEY`. */
  keyName: string;
  /**
   * Milliseconds after which the SDK stops trying; 10,000 by default. It takes no signal, and left alone would go on
   * for ten minutes after the cipher has moved on.
   */
  timeout?: number;
}

const KEY_NAME = /^projects\/\w[\w.:-]*(\/locations\/[\w-]+\/keyRings\/[\w-]+\/cryptoKeys\/[\w-]+)$/;
const VERSION_NAME = /^(.+)\/cryptoKeyVersions\/(\d+)$/;
const ATTEMPTS = 3;

/** A master key in Google Cloud KMS. A write costs one `Encrypt`, and a read one `Decrypt`. */
export function gcpKmsKey(options: GcpKmsKeyOptions): KeyProvider {
  checkClient(options?.client, 'initialize', 'a KeyManagementServiceClient from @google-cloud/kms');
  const { client, timeout = 10_000 } = options;
  checkInteger(timeout, 'timeout', 1, 2 ** 31 - 1);
  const name = typeof options.keyName === 'string' ? options.keyName.trim() : '';
  const withinProject = KEY_NAME.exec(name)?.[1] ?? notAKeyName();

  /** Sends a request until it and its reply arrive intact. `send` gives `undefined` if they did not. */
  async function call<T>(
    action: Action,
    input: Uint8Array,
    signal: AbortSignal | undefined,
    send: () => Promise<T | undefined>,
  ): Promise<T> {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      try {
        // Left to the call itself, a failure to find credentials would be an unhandled rejection.
        await abortable(client.initialize(), signal);
        const result = await abortable(send(), signal, (late) => types.isUint8Array(late) && late.fill(0));
        if (result) return result;
      } catch (error) {
        signal?.throwIfAborted();
        if (!isChecksumMismatch(error)) throw kmsFailure(action, name, input, error);
      }
    }
    const message = `Cloud KMS ${action} was damaged in transit ${ATTEMPTS} times. Check the network, and try again.`;
    throw new AcsError('key_provider_failed', message, { retryable: true });
  }

  function encrypt(plaintext: Uint8Array, keyCall: KeyCall): Promise<{ version: string; wrapped: Uint8Array }> {
    const request = { name, ...checksummed('plaintext', plaintext), ...associatedData(keyCall) };
    return call('Encrypt', plaintext, keyCall.signal, async () => {
      const [reply] = await client.encrypt(request, { timeout });
      // The project is left out of the comparison, since it has both an id and a number.
      const [, key, version] = VERSION_NAME.exec(reply.name ?? '') ?? [];
      const verified =
        reply.verifiedPlaintextCrc32c &&
        (reply.verifiedAdditionalAuthenticatedDataCrc32c || !('additionalAuthenticatedData' in request));
      if (!version || !key?.endsWith(withinProject) || !verified) return undefined;
      return isIntact(reply.ciphertext, reply.ciphertextCrc32c) ? { version, wrapped: reply.ciphertext } : undefined;
    });
  }

  // Encrypting a byte names the primary version, and needs no permission that a writer lacks.
  const primary = cachedLookup<{ version: string }>((signal) => encrypt(new Uint8Array(1), { context: {}, signal }));
  const versions = versionMatcher(primary);
  const versionIn = (keyId: string): string | undefined => {
    const [, key, version] = VERSION_NAME.exec(keyId) ?? [];
    return key === name ? version : undefined;
  };

  return {
    id: 'gcp_kms',
    async wrap(dataKey, keyCall) {
      const record = primary.recorder();
      const { version, wrapped } = await encrypt(dataKey, keyCall);
      record({ version });
      return { keyId: `${name}/cryptoKeyVersions/${version}`, wrapped };
    },
    async unwrap({ keyId, wrapped }, keyCall) {
      if (!versionIn(keyId)) return null;
      const request = { name, ...checksummed('ciphertext', wrapped), ...associatedData(keyCall) };
      return call('Decrypt', wrapped, keyCall.signal, async () => {
        const [{ plaintext, plaintextCrc32c }] = await client.decrypt(request, { timeout });
        if (isIntact(plaintext, plaintextCrc32c)) return plaintext;
        if (typeof plaintext === 'object') (plaintext as Uint8Array | null)?.fill(0);
        return undefined;
      });
    },
    async match(keyId, { signal }) {
      const version = versionIn(keyId);
      return version ? versions.match(version, signal) : 'other';
    },
    refresh: versions.refresh,
    mayMatch: async (keyId) => mayNameSameKey('gcp_kms', name, keyId),
  };
}

function associatedData({ context }: KeyCall): object {
  return checksummed('additionalAuthenticatedData', encodeContext(context));
}

function notAKeyName(): never {
  throw new AcsError(
    'invalid_argument',
    'keyName must be projects/PROJECT/locations/LOCATION/keyRings/RING/cryptoKeys/KEY, with no version.',
  );
}
