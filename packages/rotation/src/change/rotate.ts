import type { RotateOptions as RewrapOptions } from '@acs/crypto';
import { refreshKeys, rotateHeader } from '@acs/crypto/internal';
import { encodeHeader } from '@acs/format';
import { sameBytes } from '@acs/format/bytes';
import { RESERVED_NAME } from '@acs/format/internal';
import type { Storage } from '@acs/storage';
import { settingsOf } from '@acs/storage/internal';
import { isArmoured } from '../armoured.js';
import type { Visit, WalkOptions } from '../walk/types.js';
import { type ChangeOptions, type Counts, changeAll, type Outcome } from './change-all.js';
import { replaceHeader } from './replace.js';

/** How one object's rotation ended. */
export type RotateResult = Outcome<'rotated'>;

/** How many objects ended in each way. */
export type RotateReport = Counts<'rotated'>;

/** Options of `rotate`. */
export interface RotateOptions extends WalkOptions<RotateResult>, ChangeOptions, RewrapOptions {}

/**
 * Brings each object's key slots to the cipher's `keys`, opening them with `keys` or `previousKeys`. Bodies stay as they
 * are. It is safe to interrupt and to run again, and a write or delete at the same time always wins.
 *
 * @example
 * ```ts
 * const cipher = createCipher({ keys: [newKey], previousKeys: [oldKey] });
 * const { rotated, failed } = await rotate(createStorage({ driver, cipher }));
 * ```
 */
export async function rotate(files: Storage, options: RotateOptions = {}): Promise<RotateReport> {
  return changeAll(files, 'rotated', options, rotateVisitor(files, options));
}

/** Returns the function that rotates one object. */
export function rotateVisitor(files: Storage, options: RotateOptions): Visit<RotateResult> {
  const { driver, cipher } = settingsOf(files);
  const { dropOtherKeys, force, allowUnverified } = options;
  refreshKeys(cipher);
  return async (file, signal) => {
    const { key, detached } = file;
    if (!file.header) return { key, status: 'skipped', reason: (await isArmoured(file)) ? 'reserved' : 'plaintext' };
    // A tenant's record has a cipher of its own, which only `tenants.rotate` knows.
    if (file.header.context[RESERVED_NAME] === 'tenant') return { key, status: 'skipped', reason: 'reserved' };
    const present = encodeHeader(file.header);
    const header = await rotateHeader(cipher, file.header, { dropOtherKeys, force, allowUnverified, signal });
    if (sameBytes(header, present)) return { key, status: 'current' };
    if (options.dryRun) return { key, status: 'validated' };
    await replaceHeader(driver, file, { header, detached }, options, signal);
    return { key, status: 'rotated' };
  };
}
