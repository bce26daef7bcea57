// Decides what `put -r` does about an object that is already stored under a file's name.

import type { BigIntStats } from 'node:fs';
import { AcsError, type Cipher, type Context } from '@acs/crypto';
import { checkUnwraps, cipherSettings, identifySlots, unknownKeys } from '@acs/crypto/internal';
import type { Header } from '@acs/format';
import { quote } from '@acs/format/errors';
import type { FileInfo } from '@acs/storage';
import { unlessMissing } from '@acs/storage/driver';
import { describeFile, locateFile, settingsOf } from '@acs/storage/internal';
import { codeOf } from '../errors.js';
import { contextFor } from '../options.js';
import { contentTypeFor, type PutOptions, type Target } from './put-file.js';
import { isTenantRecord, tenantRecordError } from './tenant-records.js';
import { holdsSame, looksUnchanged, millisecondsAhead } from './unchanged.js';

const FORCE_ONE = 'To replace it anyway, put that file alone with --force.';

/** Returns the stored file if it is to be replaced, or `undefined` if there is none. It throws if the file is in the way. */
export async function examineStored(
  { path, stats }: { path: string; stats: BigIntStats },
  { files, key }: Target,
  options: PutOptions,
  signal: AbortSignal,
): Promise<FileInfo | 'unchanged' | undefined> {
  const { driver, cipher } = settingsOf(files);
  const file = await unlessMissing(locateFile(driver, key, signal));
  if (!file) return undefined;
  const info = describeFile(file);
  if (isTenantRecord(info)) throw tenantRecordError();
  if (options.force) return info;
  const { header } = file;
  if (!header) throw inTheWay('is not encrypted', FORCE_ONE);

  const context = contextFor(options, key) ?? {};
  const hasSameKeys = await isUnderKeysOf(cipher, header, signal);
  checkKeepsContext(header, context);
  if (!hasSameKeys) await checkKeepsKeys(cipher, header, signal);
  const isAlike =
    hasSameKeys &&
    Object.keys(context).length === Object.keys(header.context).length &&
    (options.contentType === undefined || info.contentType === contentTypeFor(path, key, options));
  if (isAlike && looksUnchanged(stats, info)) return 'unchanged';

  const isNewer = millisecondsAhead(stats, info) < 0;
  if (options.update && !isNewer) return info;
  const advice = isNewer ? FORCE_ONE : 'Add --update to replace it.';
  if (isAlike && (info.size ?? Number(stats.size)) === Number(stats.size)) {
    const { body } = await files.get(key, { signal }).catch((error: unknown) => {
      if (codeOf(error) !== 'no_matching_key') throw error;
      throw inTheWay('has another modification time, and your keys cannot decrypt it to compare', advice);
    });
    if (await holdsSame(path, body, signal)) return 'unchanged';
  }
  if (isNewer) throw inTheWay('is different, and newer', advice);
  throw inTheWay(isAlike ? 'has other content' : 'has other keys, context or type', advice);
}

/** A forgotten flag must not cost a whole backup its context. */
function checkKeepsContext(header: Header, context: Context): void {
  const [lost] = Object.entries(header.context).find(([name, value]) => context[name] !== value) ?? [];
  if (lost !== undefined)
    throw inTheWay(
      `would lose ${quote(lost)} from its context`,
      `Give that with --context or --bind-key. ${FORCE_ONE}`,
    );
}

/** Nor may it cost a recovery key, or change the format, which decides who can read the file. */
async function checkKeepsKeys(cipher: Cipher, header: Header, signal: AbortSignal): Promise<void> {
  const { version } = header;
  if (version !== cipherSettings.of(cipher).format)
    throw inTheWay(`has format ${version}`, `Give --format ${version}, or convert it with "acs migrate".`);
  const isUnopened = version === 1 && !(await unwraps(cipher, header, { signal }));
  const lost = isUnopened ? ['its master key'] : await unknownKeys(cipher, header, { signal });
  if (lost.length > 0)
    throw inTheWay(
      `would lose ${lost.join(' and ')}`,
      `Keep that with --key, or drop it with --previous-key. ${FORCE_ONE}`,
    );
}

function inTheWay(how: string, advice: string): AcsError {
  return new AcsError('conflict', `What is stored under its name ${how}. ${advice}`);
}

/** Whether a stored file has the format and just the keys that `cipher` would give it now. */
async function isUnderKeysOf(cipher: Cipher, header: Header, signal: AbortSignal): Promise<boolean> {
  const { format, keys } = cipherSettings.of(cipher);
  const options = { currentOnly: true, signal };
  if (header.version !== format) return false;
  if (format === 1) return unwraps(cipher, header, options);
  const found = (await identifySlots(cipher, header, options)).map(({ key }) => key);
  return !found.includes(undefined) && keys.every((key) => found.includes(key));
}

/** A version 1 file does not name its key, so the only test is to try. */
function unwraps(...call: Parameters<typeof checkUnwraps>): Promise<boolean> {
  return checkUnwraps(...call).then(
    () => true,
    () => false,
  );
}
