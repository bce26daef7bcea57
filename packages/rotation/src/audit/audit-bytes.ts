import { AcsError, type Cipher, type Source } from '@acs/crypto';
import { ByteReader, keylessCipher, readAll } from '@acs/crypto/internal';
import { createStorage, memoryDriver } from '@acs/storage';
import { type AuditOptions, audit } from './audit.js';
import type { AuditResult } from './inspect.js';
import type { AuditReport } from './report.js';

/** Options of `auditBytes`. */
export interface AuditBytesOptions extends Pick<AuditOptions, 'dependsOn' | 'verify' | 'signal'> {
  /** Opens a secrets file, so that its values can be searched. `verify` needs it. */
  cipher?: Cipher;
}

/**
 * Audits content that is in no storage, such as a keyset, a secrets file or a `.env` file. It holds the content in
 * memory, and rejects if that is empty or damaged.
 *
 * @example
 * ```ts
 * const { dependsOnKey } = await auditBytes(await readFile('.env.acs'), { dependsOn: oldKey, cipher });
 * ```
 */
export async function auditBytes(source: Source, options: AuditBytesOptions = {}): Promise<AuditReport> {
  const { dependsOn, verify, signal, cipher = keylessCipher() } = options;
  const bytes = await readAll(source, signal);
  // An unset variable or a failed download must not be reported as independent of the key.
  if (bytes.every(isWhiteSpace))
    throw new AcsError('invalid_argument', 'There is nothing to audit: the content is empty.');
  if (verify && !options.cipher) throw new AcsError('invalid_argument', 'verify needs a cipher.');

  const driver = memoryDriver();
  await driver.write('content', new ByteReader(bytes), { metadata: {}, signal });
  const files = createStorage({ driver, cipher });
  return audit(files, { only: ['content'], dependsOn, verify, signal, onResult: throwIfUnreadable });
}

function throwIfUnreadable(result: AuditResult): void {
  if (result.status === 'failed') throw result.error;
  if (result.status === 'skipped')
    throw new AcsError('invalid_format', 'The keyset is damaged, or has other text around it. Restore it.');
}

function isWhiteSpace(byte: number): boolean {
  return /[ \t\r\n]/.test(String.fromCharCode(byte));
}
