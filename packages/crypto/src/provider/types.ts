import type { Context, KeySlot } from '@acs/format';

/** What every call to a key provider is given. */
export interface KeyCall {
  /** The file's context, to bind to the wrapped key where the service allows it. Empty for version 1. */
  context: Context;
  /** Aborts when the caller does, or when the call has taken too long. */
  signal?: AbortSignal;
}

/** What `match` is given. */
export interface MatchCall extends Pick<KeyCall, 'signal'> {
  /** The slot's wrapped key, for a service that names the key's version there and not in the key id. */
  wrapped?: Uint8Array;
  /** The file's context. An audit does not give it. */
  context?: Context;
}

/** A data key as a master key wrapped it. */
export interface WrappedKey {
  /** Names the master key. It is stored in the clear. */
  keyId: string;
  wrapped: Uint8Array;
}

/**
 * A master key. Throw an `AcsError` with `retryable: true` for a failure that may pass, and one with the code
 * `authentication_failed` for a wrapped key that does not open. `@acs/crypto/testing` checks an implementation.
 */
export interface KeyProvider {
  /** The provider id that its slots carry. It is called only for slots with this id. */
  readonly id: string;
  /** If set, a rotation to this key fails a file that would also keep the slot of an unknown key. */
  readonly exclusive?: boolean;
  /** Wraps a 32-byte data key. The cipher zeroes `dataKey` afterwards. */
  wrap(dataKey: Uint8Array, call: KeyCall): Promise<WrappedKey>;
  /**
   * Unwraps a slot into a new array, which the cipher zeroes after use. `null` means "not my key"; throwing means "my
   * key, but it failed". `slot.keyId` is untrusted, so never let it choose a host or a key that was not configured.
   * It is empty in a version 1 file.
   */
  unwrap(slot: KeySlot, call: KeyCall): Promise<Uint8Array | null>;
  /** Returns, without unwrapping, whether a key id names this key, an earlier version of it, or another key. */
  match?(keyId: string, call: MatchCall): Promise<'current' | 'old' | 'other'>;
  /**
   * Tells an audit whether a key id that `match` does not claim may still be this key's under another name. The audit
   * then answers "unknown" and not "no". Unlike the other methods, it is also called with the key ids of other providers.
   */
  mayMatch?(keyId: string, call: MatchCall): Promise<boolean>;
  /**
   * Forgets what the provider has cached about the key, such as its newest version or an alias's target. It is called
   * when a rotation, a migration or an audit starts.
   */
  refresh?(): void;
  /** Is called by `createCipher`, and throws if this key must not be used with these settings. */
  checkCipher?(settings: { keys: readonly KeyProvider[]; format: 1 | 2; cache?: object }): void;
  /** Has the service make the data key and wrap it, in one call. The first of a cipher's keys that can, does. */
  generate?(call: KeyCall): Promise<WrappedKey & { dataKey: Uint8Array }>;
  /**
   * Moves a slot from the key `from` to this one inside the service, so that the data key never leaves it. `null` means
   * that it cannot, or that the slot is not `from`'s.
   */
  rewrap?(slot: KeySlot, from: KeyProvider, call: KeyCall): Promise<WrappedKey | null>;
}
