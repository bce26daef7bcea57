import { AcsError, type Context, type Source } from '@acs/crypto';
import { cipherSettings, refreshKeys } from '@acs/crypto/internal';
import { encodeHeader } from '@acs/format';
import { checkContext, RESERVED_NAME } from '@acs/format/internal';
import type { FileInfo, Storage } from '@acs/storage';
import {
  checkAttributes,
  contextToWrite,
  describeFile,
  isDiskState,
  isFolderMarker,
  type LocatedFile,
  type Settings,
  settingsOf,
} from '@acs/storage/internal';
import { isArmoured } from './armoured.js';
import { type ChangeOptions, type Counts, changeAll, type Outcome, replaceHeader, writeAgain } from './replace.js';
import { rewrite } from './rewrite.js';
import type { Visit, WalkOptions } from './walk.js';

/** How one object's migration ended. */
export type MigrateResult = Outcome<'migrated'>;

/** How many objects ended in each way. */
export type MigrateReport = Counts<'migrated'>;

/** Options of `migrate`. */
export interface MigrateOptions extends WalkOptions<MigrateResult>, ChangeOptions {
  /** Re-encrypts every file under a new data key, even one that needs nothing else. */
  freshKey?: boolean;
  /** Decrypts every file, and leaves the plaintext in the store. */
  toPlaintext?: boolean;
  /** Leaves each header where it is, inline or in metadata, whatever the storage's `header` says. */
  keepHeaders?: boolean;
  /** Reads objects that lack pairs of the storage's computed context, and adds them. */
  addContext?: boolean;
  /** Re-encrypts a file even though it has slots of keys that the cipher does not know, which it then loses. */
  dropOtherKeys?: boolean;
  /** Encrypts to keys that cannot be tried here, as with a public key. */
  allowUnverified?: boolean;
  /** Gives the plaintext of an object in another tool's format. It is shown every object that is not an ACS file. */
  decode?: (body: ReadableStream<Uint8Array>, file: FileInfo) => Source | Promise<Source>;
  /** Gives a file's plaintext size from your own records, so that a shortened version 1 file is not sealed as good. */
  expectedSize?: (file: FileInfo) => number | undefined | Promise<number | undefined>;
  /** Gives a file's content type from your own records. With `undefined`, it keeps the one that it has. */
  contentType?: (file: FileInfo) => string | undefined | Promise<string | undefined>;
}

/**
 * Rewrites each object into the form in which the storage would write it now: encrypted, in the cipher's format, with
 * its context, and with its header where `header` says. Plaintext is read only with `readPlaintext` or `decode`. It
 * streams, is safe to interrupt and to run again, and a write or delete at the same time always wins.
 */
export async function migrate(files: Storage, options: MigrateOptions = {}): Promise<MigrateReport> {
  return changeAll(files, 'migrated', options, migrating(files, options));
}

export function migrating(files: Storage, options: MigrateOptions): Visit<MigrateResult> {
  const settings = settingsOf(files);
  const { format } = cipherSettings.of(settings.cipher);
  const { freshKey, toPlaintext, decode, dryRun } = options;
  if (toPlaintext && freshKey) throw new AcsError('invalid_argument', 'Choose toPlaintext or freshKey, not both.');
  refreshKeys(settings.cipher);

  return async (file, signal) => {
    const { key, header } = file;
    const present = header?.context ?? {};
    if (!header && (isFolderMarker(key, file.object.size) || isDiskState(key) || (await isArmoured(file))))
      return { key, status: 'skipped', reason: 'reserved' };
    if (!header && !decode && !toPlaintext && !settings.readPlaintext)
      return { key, status: 'skipped', reason: 'plaintext' };
    if (Object.hasOwn(present, RESERVED_NAME)) return { key, status: 'skipped', reason: 'reserved' };

    const given = checkAttributes(await options.contentType?.(describeFile(file))).contentType;
    const contentType = given ?? file.object.contentType;
    const retyped = contentType !== file.object.contentType;
    const changed: MigrateResult = { key, status: dryRun ? 'validated' : 'migrated' };
    if (!header && !decode && toPlaintext) {
      if (!retyped) return { key, status: 'current' };
      const next = { header: new Uint8Array(0), detached: false, contentType };
      if (!dryRun) await writeAgain(settings.driver, file, next, options, signal);
      return changed;
    }

    const context = contextFor(settings, file, options);
    const place = options.keepHeaders && header ? (file.detached ? 'metadata' : 'inline') : settings.header;
    const detached = place === 'metadata' && format === 2;
    const gainsContext = Object.keys(context).length > Object.keys(present).length;
    if (header?.version !== format || freshKey || toPlaintext || gainsContext) {
      await rewrite({ ...settings, header: place }, file, { context, contentType }, options, signal);
      return changed;
    }
    if (detached === file.detached && !retyped) return { key, status: 'current' };
    // A store's cheaper ways to change a header keep the object's type.
    const write = retyped ? writeAgain : replaceHeader;
    const next = { header: encodeHeader(header), detached, contentType };
    if (!dryRun) await write(settings.driver, file, next, options, signal);
    return changed;
  };
}

/** The file's own pairs with the computed ones. A pair with another value means another file, and is never mended. */
function contextFor(settings: Settings, { key, header }: LocatedFile, { addContext }: MigrateOptions): Context {
  const present = header?.context ?? {};
  const computed = contextToWrite(settings, key, undefined);
  const context = { ...computed, ...present };
  checkContext(context, computed);
  if (addContext || Object.keys(context).length === Object.keys(present).length) return context;
  throw new AcsError(
    'context_mismatch',
    "The file lacks the storage's context. If you trust it to be the right file, set addContext.",
  );
}
