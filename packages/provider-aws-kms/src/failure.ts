import { AcsError } from '@acs/crypto';
import { isOutage, quote, serviceFailure, slotRejected } from '@acs/crypto/provider';

// KMS reports some outages with a 400.
const OUTAGES = [
  'ThrottlingException',
  'KMSInternalException',
  'DependencyTimeoutException',
  'KeyUnavailableException',
];

const ADVICE = new Map([
  ['DisabledException', 'Enable the key.'],
  ['KMSInvalidStateException', 'Cancel the deletion of the key, or finish importing its material.'],
  ['NotFoundException', "Check keyId, and that the client's Region and account are the key's."],
  ['InvalidKeyUsageException', 'Use a symmetric encryption key.'],
]);

/** Turns what the SDK threw into an `AcsError`. `sent` is the data key, if the request held one. */
export function kmsFailure(action: string, keyId: string, error: unknown, sent?: Uint8Array): AcsError {
  const { name, $metadata } = Object(error) as { name: string; $metadata?: { httpStatusCode?: number } };
  if (name === 'InvalidCiphertextException') return slotRejected();
  const status = $metadata?.httpStatusCode;
  const permission = action === 'ReEncrypt' ? 'kms:ReEncryptFrom and kms:ReEncryptTo' : `kms:${action}`;
  return serviceFailure(`AWS KMS ${action} with ${quote(keyId)}`, error, {
    status,
    secret: sent,
    // An answer that breaks off has a status of 200, and a socket's error.
    outage: OUTAGES.includes(name) || isOutage(status === 200 ? undefined : status, error),
    advice: ADVICE.get(name) ?? `Check the client's Region and credentials, and that they are allowed ${permission}.`,
  });
}

/** Whether `kmsFailure` made this error from the named KMS exception. */
export function causedBy(error: unknown, exception: 'IncorrectKeyException' | 'AccessDeniedException'): boolean {
  return error instanceof AcsError && error.cause instanceof Error && error.cause.name === exception;
}
