import { AcsError, type Context, encodeContext, type KeyProvider } from '@acs/crypto';
import { checkClient, slotRejected } from '@acs/crypto/provider';
import type { KMSClient } from '@aws-sdk/client-kms';
import { causedBy } from './failure.js';
import { isSameKey, kindOf } from './key-names.js';
import { KmsKey } from './kms-key.js';

/** What `awsKmsKey` takes. */
export interface AwsKmsKeyOptions {
  /** Your client, in the key's Region. */
  client: KMSClient;
  /** A symmetric key's ARN or id, an alias such as `alias/files`, or an alias's ARN. */
  keyId: string;
  /** Pairs to add to each file's context in calls to KMS. They are not stored, so readers must give the same. */
  encryptionContext?: Context;
}

const MAX_BLOB_LENGTH = 6144;

// Lets `rewrap` reach the key behind another provider, from any copy of the library. It is set on `unwrap`, so a spread of
// the provider keeps it, and a wrapper that replaces `unwrap` is not bypassed.
const KMS_KEY = Symbol.for('acs.awsKmsKey');

/** A master key in AWS KMS. A write costs one `GenerateDataKey`, and a read one `Decrypt`. */
export function awsKmsKey(options: AwsKmsKeyOptions): KeyProvider {
  checkClient(options?.client, 'send', 'a KMSClient from @aws-sdk/client-kms');
  const { client, encryptionContext = {} } = options;
  const keyId = typeof options.keyId === 'string' ? options.keyId.trim() : '';
  const kind = kindOf(keyId);
  if (!kind) throw new AcsError('invalid_argument', "keyId must be a KMS key's ARN or id, or an alias: alias/NAME.");
  encodeContext(encryptionContext);
  const key = new KmsKey(client, keyId, { ...encryptionContext });

  // A version 1 slot names no key, and an alias can be repointed at any time. For those, KMS decides.
  const mayOwn = (arn: string): boolean =>
    arn === '' || (kind === 'alias' ? kindOf(arn) === 'arn' : isSameKey(arn, keyId));

  const provider: KeyProvider = {
    id: 'aws_kms',
    generate: async (call) => key.generate(call),
    wrap: async (dataKey, call) => key.encrypt(dataKey, call),
    async unwrap(slot, call) {
      if (!mayOwn(slot.keyId)) return null;
      if (slot.wrapped.length > MAX_BLOB_LENGTH) throw slotRejected();
      try {
        return await key.decrypt(slot.wrapped, call);
      } catch (error) {
        if (causedBy(error, 'IncorrectKeyException')) {
          if (slot.keyId === '' || kind === 'alias') return null;
          throw slotRejected();
        }
        // KMS has other ways to refuse the slot of a key that is in another Region or out of the caller's reach.
        const isRefusal = error instanceof AcsError && !error.retryable;
        if (slot.keyId && isRefusal && !(await key.owns(slot.keyId, call.signal).catch(() => true))) return null;
        throw error;
      }
    },
    match: async (arn, { signal }) => ((await key.owns(arn, signal)) ? 'current' : 'other'),
    refresh: () => key.refresh(),
    mayMatch: (arn, { signal }) => key.mayHaveOwned(arn, signal),
    async rewrap(slot, from, call) {
      const source: KmsKey | undefined = Reflect.get(from.unwrap, KMS_KEY)?.();
      if (!source || (slot.keyId !== '' && !(await source.owns(slot.keyId, call.signal)))) return null;
      return key.reEncrypt(slot.wrapped, source, call);
    },
  };
  Object.defineProperty(provider.unwrap, KMS_KEY, { value: () => key });
  return provider;
}
