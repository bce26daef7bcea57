import type { KeyProvider } from '@acs/crypto';
import type { ListedObject, Storage } from '@acs/storage';
import { type AuditReport, Findings } from './findings.js';
import { type AuditResult, auditing } from './inspect.js';
import { Seen } from './seen.js';
import { doubtsOfStore } from './unlisted.js';
import { checkWalk, keysOf, type WalkOptions, walk } from './walk.js';

/** Options of `audit`. */
export interface AuditOptions extends WalkOptions<AuditResult> {
  /**
   * The key to ask about: a provider, or with no key at hand, its id as a header shows it. Plaintext objects are then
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
  const visit = auditing(files, options);
  checkWalk(options);
  const findings = new Findings();
  const read = (keys: AuditOptions['only']): Promise<void> =>
    walk<AuditResult>(files, { ...options, only: keys }, visit, (result) => findings.add(result));
  const list = (): AsyncIterable<ListedObject> => files.list({ prefix, thorough: true, signal });

  // An upload that is open now may complete during the walk, at a key that has been passed.
  const doubtsBefore = await doubtsOfStore(files, { prefix, signal });
  if (only || dependsOn === undefined) await read(only);
  else {
    const seen = new Seen();
    await read(keysOf(seen.remember(list())));
    if (!findings.depends) await read(keysOf(seen.newIn(list())));
  }
  const doubtsAfter = await doubtsOfStore(files, { prefix, thorough: !only, signal });
  return findings.report(options, [...doubtsBefore, ...doubtsAfter]);
}
