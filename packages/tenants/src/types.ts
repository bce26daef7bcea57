import type { AcsError, Cipher, KeyProvider, RotateOptions } from '@acs/crypto';
import type { KeysetInfo } from '@acs/crypto/internal';
import type { RotateReport, RotateResult } from '@acs/rotation';
import type { StorageDriver } from '@acs/storage';
import type { Cancellable } from '@acs/storage/driver';

/** Options of `createTenants`. */
export interface TenantsOptions {
  /** Holds the master keys that wrap the tenants' keys. A function can give a tenant a master key of its own. */
  cipher: Cipher | ((tenant: string) => Cipher | Promise<Cipher>);
  /** The key store. Keep it apart from the files. It must enforce conditional writes. */
  driver: StorageDriver;
  /** A folder of that store to keep to. */
  prefix?: string;
  /** Milliseconds for which a tenant's keys are used before they are unwrapped again: 300,000 by default. */
  ttl?: number;
  /** How many tenants' keys are kept in memory: 10,000 by default. */
  max?: number;
  /** Whether the first write for a tenant creates it: `true` by default. */
  autoCreate?: boolean;
}

/** Options of `key`. */
export interface TenantKeyOptions {
  /** One tenant for all files. Without it, each file's context must name its `tenant`. */
  tenant?: string;
  /** Lets a cipher also write under other keys. Those still open a file after its tenant is erased. */
  allowOtherKeys?: boolean;
}

/** What the key store says about a tenant. It holds no secret. An erased tenant has no keys. */
export interface TenantInfo extends Partial<KeysetInfo> {
  name: string;
  state: 'active' | 'disabled' | 'erased';
  /** The object key of its record in the key store, with the prefix. */
  objectKey: string;
  /** The master keys that open its record. */
  masterKeys: { provider: string; keyId: string }[];
  erasedAt?: Date;
}

/** A record that `list` could not fetch or open, as when a customer has revoked their key. */
export interface UnreadableTenant {
  /** Missing if the record is too damaged to tell. */
  name?: string;
  state: 'unreadable';
  objectKey: string;
  error: AcsError;
}

/** Options of `rotate`. */
export interface TenantRotateOptions extends RotateOptions {
  /** Only the tenants with these names. */
  only?: Iterable<string> | AsyncIterable<string>;
  /** Records in progress at once: 8 by default. */
  concurrency?: number;
  /** Does all the work of reading and unwrapping, and writes nothing. */
  dryRun?: boolean;
  /** Called with each record's result. `tenant` is missing if the object does not tell it. */
  onResult?: (result: RotateResult & { tenant?: string }) => unknown;
}

/** The tenants of one key store. A change holds at once for this object, and within `ttl` for every other. */
export interface Tenants {
  /** A key provider that wraps each file's data key under its tenant's key. */
  key(options?: TenantKeyOptions): KeyProvider;
  /** Creates a tenant, unless it exists. An erased tenant's name cannot be used again. */
  create(name: string, options?: Cancellable): Promise<TenantInfo>;
  /** Reads a tenant's record, or resolves to `undefined` if there is none. */
  describe(name: string, options?: Cancellable): Promise<TenantInfo | undefined>;
  /** Describes every tenant, in no useful order. It makes one key service call for each. */
  list(options?: Cancellable): AsyncIterable<TenantInfo | UnreadableTenant>;
  /** Refuses all use of a tenant's keys, until `enable`. */
  disable(name: string, options?: Cancellable): Promise<void>;
  /** Undoes `disable`. */
  enable(name: string, options?: Cancellable): Promise<void>;
  /**
   * Destroys a tenant's keys for good. It needs no master key, and is safe to call again. Each of `doubts` is a sentence
   * that says why a copy of the keys may remain.
   */
  erase(name: string, options?: Cancellable): Promise<{ doubts: string[] }>;
  /** Moves every record to its cipher's `keys`. No file and no row changes. */
  rotate(options?: TenantRotateOptions): Promise<RotateReport>;
  /** Adds a key that is read and searched, but not yet written with, and resolves to its id. */
  addKey(name: string, options?: Cancellable): Promise<string>;
  /** Makes a key the one that is written with. Wait for `ttl` after adding it, so that every server has it. */
  promoteKey(name: string, id: string, options?: Cancellable): Promise<void>;
  /** Leaves a key out of column lookups. It still decrypts. */
  retireKey(name: string, id: string, options?: Cancellable): Promise<void>;
  /** Removes a retired key. Files and values that are still under it are lost, in backups too. */
  destroyKey(name: string, id: string, options?: Cancellable): Promise<void>;
}
