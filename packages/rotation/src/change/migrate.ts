import { AcsError, type Context } from '@acs/crypto';
import { cipherSettings, refreshKeys } from '@acs/crypto/internal';
import { encodeHeader } from '@acs/format';
import { checkContext, isTenantObjectKey, RESERVED_NAME } from '@acs/format/internal';
import type { Storage } from '@acs/storage';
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
import { isArmoured } from '../armoured.js';
import type { Visit } from '../walk/types.js';
import { changeAll } from './change-all.js';
import type { MigrateOptions, MigrateReport, MigrateResult } from './migrate-types.js';
import { replaceHeader, writeAgain } from './replace.js';
import { rewrite } from './rewrite.js';

/**
 * Rewrites each object into the form in which the storage would write it now: encrypted, in the cipher's format, with
 * its context, and with its header where `header` says. Plaintext is read only with `readPlaintext` or `decode`. It
 * streams, is safe to interrupt and to run again, and a write or delete at the same time always wins.
 */
export async function migrate(files: Storage, options: MigrateOptions = {}): Promise<MigrateReport> {
  return changeAll(files, 'migrated', options, migrateVisitor(files, options));
}

/** Returns the function that migrates one object. */
export function migrateVisitor(files: Storage, options: MigrateOptions): Visit<MigrateResult> {
  const settings = settingsOf(files);
  const { format } = cipherSettings.of(settings.cipher);
  const { freshKey, toPlaintext, decode, dryRun } = options;
  if (toPlaintext && freshKey) throw new AcsError('invalid_argument', 'Choose toPlaintext or freshKey, not both.');
  refreshKeys(settings.cipher);

  return async (file, signal) => {
    const { key, header } = file;
    const present = header?.context ?? {};
    const isOurs = isFolderMarker(key, file.object.size) || isDiskState(key) || isTenantObjectKey(key);
    if (!header && (isOurs || (await isArmoured(file)))) return { key, status: 'skipped', reason: 'reserved' };
    if (!header && !decode && !toPlaintext && !settings.readPlaintext)
      return { key, status: 'skipped', reason: 'plaintext' };
    if (Object.hasOwn(present, RESERVED_NAME)) return { key, status: 'skipped', reason: 'reserved' };

    const given = checkAttributes(await options.contentType?.(describeFile(file))).contentType;
    const contentType = given ?? file.object.contentType;
    const typeChanged = contentType !== file.object.contentType;
    const changed: MigrateResult = { key, status: dryRun ? 'validated' : 'migrated' };
    if (!header && !decode && toPlaintext) {
      if (!typeChanged) return { key, status: 'current' };
      const next = { header: new Uint8Array(0), detached: false, contentType };
      if (!dryRun) await writeAgain(settings.driver, file, next, options, signal);
      return changed;
    }

    const context = contextFor(settings, file, options);
    const currentPlace = file.detached ? 'metadata' : 'inline';
    const place = options.keepHeaders && header ? currentPlace : settings.header;
    const detached = place === 'metadata' && format === 2;
    const gainsContext = Object.keys(context).length > Object.keys(present).length;
    if (header?.version !== format || freshKey || toPlaintext || gainsContext) {
      await rewrite({ ...settings, header: place }, file, { context, contentType }, options, signal);
      return changed;
    }
    if (detached === file.detached && !typeChanged) return { key, status: 'current' };
    // A store's cheaper ways to change a header cannot change the content type.
    const write = typeChanged ? writeAgain : replaceHeader;
    const next = { header: encodeHeader(header), detached, contentType };
    if (!dryRun) await write(settings.driver, file, next, options, signal);
    return changed;
  };
}

/** Merges the file's context with the storage's. A pair with a different value means the wrong file, and fails. */
function contextFor(settings: Settings, { key, header }: LocatedFile, { addContext }: MigrateOptions): Context {
  const present = header?.context ?? {};
  const computed = contextToWrite(settings, key, undefined);
  const context = { ...computed, ...present };
  checkContext(context, computed);
  if (addContext || Object.keys(context).length === Object.keys(present).length) return context;
  throw new AcsError('context_mismatch', "The file lacks the storage's context.", {
    fix: { option: 'addContext', advice: 'If you trust it to be the right file, set addContext.' },
  });
}
