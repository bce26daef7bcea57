import type { KeyProvider } from '@acs/crypto';
import type { ListedObject, Storage } from '@acs/storage';
import type { WalkOptions } from '../walk/types.js';
import { storeDoubts } from '../walk/unlisted.js';
import { checkWalkOptions, keysOf, walk } from '../walk/walk.js';
import { type AuditResult, auditVisitor } from './inspect.js';
import { type AuditReport, AuditTotals } from './report.js';
import { SeenObjects } from './seen-objects.js';

/** Options of `audit`. */
export interface AuditOptions extends WalkOptions<AuditResult> {
  /**
   * The master key to ask about, as a provider or as the id that a header shows. Plaintext objects are then
   * read in full, in search of keysets.
   */
  dependsOn?: KeyProvider | string;
  /** Also decrypts every file to its end, which needs the keys. What they hold is searched too, and so is plaintext. */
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
  const { prefix, only, dependsOn, signal } = options;
  const visit = auditVisitor(files, options);
  checkWalkOptions(options);
  const totals = new AuditTotals();
  const read = (keys: AuditOptions['only']): Promise<void> =>
    walk<AuditResult>(files, { ...options, only: keys }, visit, (result) => totals.add(result));
  const list = (): AsyncIterable<ListedObject> => files.list({ prefix, thorough: true, signal });

  // An upload that is open now may complete during the walk, under an object key that the listing has passed.
  const doubtsBefore = await storeDoubts(files, { prefix, signal });
  if (only || dependsOn === undefined) await read(only);
  else {
    const seen = new SeenObjects();
    await read(keysOf(seen.remember(list())));
    if (!totals.depends) await read(keysOf(seen.newIn(list())));
  }
  const doubtsAfter = await storeDoubts(files, { prefix, thorough: !only, signal });
  return totals.report(files, options, [...doubtsBefore, ...doubtsAfter]);
}
