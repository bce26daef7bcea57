import { AcsError, type Context, type KeyCall, type WrappedKey } from '@acs/crypto';
import { cachedLookup, mayNameSameKey, quote } from '@acs/crypto/provider';
import {
  DecryptCommand,
  DescribeKeyCommand,
  EncryptCommand,
  GenerateDataKeyCommand,
  type KMSClient,
  ReEncryptCommand,
} from '@aws-sdk/client-kms';
import { causedBy, kmsFailure } from './failure.js';
import { couldBeAliasTarget, isSameKey, kindOf } from './key-names.js';

type Signal = AbortSignal | undefined;

/** The calls to KMS for one configured key. Each names that key, and never one that a slot names. */
export class KmsKey {
  readonly client: KMSClient;
  readonly #keyId: string;
  readonly #fixedContext: Context;
  readonly #arn = cachedLookup((signal) => this.#findArn(signal));

  constructor(client: KMSClient, keyId: string, fixedContext: Context) {
    this.client = client;
    this.#keyId = keyId;
    this.#fixedContext = fixedContext;
  }

  /** Whether an ARN names this key or a replica. Only an alias needs a call to tell. */
  async owns(arn: string, signal: Signal): Promise<boolean> {
    if (kindOf(arn) !== 'arn') return false;
    return isSameKey(arn, kindOf(this.#keyId) === 'alias' ? await this.#arn.get(signal) : this.#keyId);
  }

  /** Whether an ARN may be what the configured name meant. KMS does not say where an alias pointed before. */
  async mayHaveOwned(arn: string, signal: Signal): Promise<boolean> {
    if (kindOf(this.#keyId) !== 'alias') return mayNameSameKey('aws_kms', this.#keyId, arn);
    return kindOf(arn) === 'arn' && couldBeAliasTarget(arn, await this.#arn.get(signal));
  }

  /** Forgets where an alias pointed. */
  refresh(): void {
    this.#arn.forget();
  }

  generate({ context, signal }: KeyCall): Promise<WrappedKey & { dataKey: Uint8Array }> {
    const input = { KeyId: this.#keyId, KeySpec: 'AES_256', EncryptionContext: this.#merge(context) } as const;
    return this.#call('GenerateDataKey', signal, async () => {
      const reply = this.client.send(new GenerateDataKeyCommand(input), { abortSignal: signal });
      return { ...(await this.#wrappedIn(reply)), dataKey: required((await reply).Plaintext) };
    });
  }

  encrypt(dataKey: Uint8Array, { context, signal }: KeyCall): Promise<WrappedKey> {
    const input = { KeyId: this.#keyId, Plaintext: dataKey, EncryptionContext: this.#merge(context) };
    const send = (): Promise<WrappedKey> =>
      this.#wrappedIn(this.client.send(new EncryptCommand(input), { abortSignal: signal }));
    return this.#call('Encrypt', signal, send, dataKey);
  }

  decrypt(wrapped: Uint8Array, { context, signal }: KeyCall): Promise<Uint8Array> {
    const input = { KeyId: this.#keyId, CiphertextBlob: wrapped, EncryptionContext: this.#merge(context) };
    return this.#call('Decrypt', signal, async () =>
      required((await this.client.send(new DecryptCommand(input), { abortSignal: signal })).Plaintext),
    );
  }

  /** Moves a wrapped key from `source` to this key, or returns `null` if this key's client cannot reach `source`. */
  async reEncrypt(wrapped: Uint8Array, source: KmsKey, { context, signal }: KeyCall): Promise<WrappedKey | null> {
    if ((await source.client.config.region()) !== (await this.client.config.region())) return null;
    const foreign = source.client !== this.client;
    try {
      const input = {
        CiphertextBlob: wrapped,
        ...(await source.asSource(foreign, { context, signal })),
        DestinationKeyId: this.#keyId,
        DestinationEncryptionContext: this.#merge(context),
      };
      return await this.#call('ReEncrypt', signal, () =>
        this.#wrappedIn(this.client.send(new ReEncryptCommand(input), { abortSignal: signal })),
      );
    } catch (error) {
      if (causedBy(error, 'IncorrectKeyException') || (foreign && causedBy(error, 'AccessDeniedException')))
        return null;
      throw error;
    }
  }

  /** Names this key as the source of a `ReEncrypt`, which a `foreign` client may send. */
  async asSource(
    foreign: boolean,
    { context, signal }: KeyCall,
  ): Promise<{ SourceKeyId: string; SourceEncryptionContext: Context | undefined }> {
    // Another client may be in another account, where an alias or a bare id would mean another key.
    const needsArn = foreign && kindOf(this.#keyId) !== 'arn';
    return {
      SourceKeyId: needsArn ? await this.#arn.get(signal) : this.#keyId,
      SourceEncryptionContext: this.#merge(context),
    };
  }

  async #findArn(signal: AbortSignal): Promise<string> {
    try {
      return await this.#call('DescribeKey', signal, async () => {
        const reply = await this.client.send(new DescribeKeyCommand({ KeyId: this.#keyId }), { abortSignal: signal });
        return required(reply.KeyMetadata?.Arn);
      });
    } catch (error) {
      if (!causedBy(error, 'AccessDeniedException')) throw error;
      // A writer can do without that permission, since a new data key comes with the ARN.
      const { keyId, dataKey } = await this.generate({ context: {}, signal }).catch((second: unknown) => {
        throw causedBy(second, 'AccessDeniedException') ? error : second;
      });
      dataKey.fill(0);
      return keyId;
    }
  }

  #merge(context: Context): Context | undefined {
    for (const [name, value] of Object.entries(this.#fixedContext)) {
      if (!Object.hasOwn(context, name) || context[name] === value) continue;
      throw new AcsError(
        'invalid_argument',
        `The context and the AWS KMS key's encryptionContext differ on ${quote(name)}. Leave it out of one of them.`,
      );
    }
    const merged = { ...context, ...this.#fixedContext };
    return Object.keys(merged).length > 0 ? merged : undefined;
  }

  /** Takes the reply to a request that has just been sent. */
  async #wrappedIn(reply: Promise<{ KeyId?: string; CiphertextBlob?: Uint8Array }>): Promise<WrappedKey> {
    const record = this.#arn.recorder();
    const { KeyId = '', CiphertextBlob } = await reply;
    // A slot with any other key id could not be read back.
    if (kindOf(KeyId) !== 'arn') throw new Error("The answer lacks the key's ARN");
    record(KeyId);
    return { keyId: KeyId, wrapped: required(CiphertextBlob) };
  }

  async #call<T>(action: string, signal: Signal, send: () => Promise<T>, sent?: Uint8Array): Promise<T> {
    try {
      return await send();
    } catch (error) {
      signal?.throwIfAborted();
      throw kmsFailure(action, this.#keyId, error, sent);
    }
  }
}

function required<T>(field: T | undefined): T {
  if (field === undefined) throw new Error('The answer is incomplete');
  return field;
}
