import type { AcsError } from '@acs/crypto';
import { quote, serviceFailure, slotRejected } from '@acs/crypto/provider';

/** The two calls that the provider makes. */
export type Action = 'Encrypt' | 'Decrypt';

const GRPC_STATUSES: Record<number, [name: string, http: number]> = {
  3: ['INVALID_ARGUMENT', 400],
  4: ['DEADLINE_EXCEEDED', 504],
  5: ['NOT_FOUND', 404],
  8: ['RESOURCE_EXHAUSTED', 429],
  9: ['FAILED_PRECONDITION', 400],
  13: ['INTERNAL', 500],
  14: ['UNAVAILABLE', 503],
};

/** Over gRPC an error's code is its status. Over REST it is the HTTP status, and the message is the reply's JSON. */
function statusOf(error: unknown): [name: string | undefined, http: number | undefined] {
  const { code, status, message } = Object(error) as { code?: unknown; status?: unknown; message?: unknown };
  if (typeof status === 'number') return [/"status":\s*"(\w+)"/.exec(String(message))?.[1], status];
  return (typeof code === 'number' && GRPC_STATUSES[code]) || [undefined, undefined];
}

/** Whether Cloud KMS found that a request was damaged on its way. */
export function isChecksumMismatch(error: unknown): boolean {
  return statusOf(error)[0] === 'INVALID_ARGUMENT' && /checksum|crc32c/i.test(String(Object(error).message));
}

/** Turns what the SDK threw into an `AcsError`. `input` is what was sent to be encrypted or decrypted. */
export function kmsFailure(action: Action, keyName: string, input: Uint8Array, error: unknown): AcsError {
  const [name, status] = statusOf(error);
  if (action === 'Decrypt' && name === 'INVALID_ARGUMENT') return slotRejected();
  return serviceFailure(`Cloud KMS ${action} with ${quote(keyName)}`, error, {
    status,
    secret: input,
    advice: advise(action, name),
  });
}

function advise(action: Action, status: string | undefined): string {
  if (status === 'NOT_FOUND') return 'Check keyName.';
  if (status === 'FAILED_PRECONDITION')
    return "Check that the key's version is enabled, and that the key is symmetric.";
  return `Check the client's credentials, and that they have cloudkms.cryptoKeyVersions.useTo${action} on the key.`;
}
