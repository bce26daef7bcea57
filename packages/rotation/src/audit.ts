import type { KeyProvider } from '@acs/crypto';
import { ByteReader, RESERVED_NAME, readSpan } from '@acs/crypto/internal';
import type { Encryption, Storage } from '@acs/storage';
import { describeFile, storageSettings } from '@acs/storage/internal';
import { type AuditReport, Findings } from './findings.js';
import { keyTest } from './key-test.js';
import { type Failed, type Skipped, type Visit, type WalkOptions, walk } from './walk.js';

/** What one object's header says. */
export interface Inspected {
  key: string;
  status: 'encrypted' | 'plaintext';
  storedSize: number;
  /** `null` for plaintext. */
  encryption: Omit<Encryption, 'context'> | null;
  /** Whether it has a slot of the key that was asked about. */
  dependsOnKey?: boolean;
}

/** What was found out about one object. */
export type AuditResult = Inspected | Skipped | Failed;

/** Options of `audit`. */
export interface AuditOptions extends WalkOptions<AuditResult> {
  /** The key to ask about: a provider, or with no key at hand, its id as a header shows it. */
  dependsOn?: KeyProvider | string;
  /** Also decrypts every file to its end, which needs the keys. */
  verify?: boolean;
}

/**
 * Reads every header, with no key, and counts what depends on which master key.
 *
 * @example
 * ```ts
 * const { dependsOnKey, doubts } = await audit(files, { dependsOn: oldKey });
 * ```
 */
export async function audit(files: Storage, options: AuditOptions = {}): Promise<AuditReport> {
  const findings = new Findings();
  await walk<AuditResult>(files, options, auditing(files, options), (result) => findings.add(result));
  return findings.report(files, options);
}

export function auditing(files: Storage, { dependsOn, verify }: AuditOptions): Visit<AuditResult> {
  const { cipher, context } = storageSettings.of(files);
  const isKey = dependsOn === undefined ? undefined : keyTest(dependsOn);
  return async (file, signal) => {
    const { key, header, source } = file;
    const { storedSize, encryption } = describeFile(file);
    if (!header || !encryption) return { key, status: 'plaintext', storedSize, encryption: null };
    if (verify) {
      // Our own files open only when their context is demanded, and are not bound to a key's name.
      const demanded = Object.hasOwn(header.context, RESERVED_NAME) ? header.context : context(key);
      const stored = readSpan(source, { offset: 0, length: source.size }, signal);
      for await (const _chunk of new ByteReader(await cipher.decryptStream(stored, { context: demanded, signal })));
    }
    const answers =
      isKey && header.version === 2 ? await Promise.all(header.slots.map((slot) => isKey(slot, signal))) : undefined;
    const { version, keys } = encryption;
    return {
      key,
      status: 'encrypted',
      storedSize,
      encryption: { version, keys },
      dependsOnKey: answers?.some((answer) => answer !== 'no'),
    };
  };
}
