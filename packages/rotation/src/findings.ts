import { describeError } from '@acs/crypto/internal';
import type { Storage } from '@acs/storage';
import { storageSettings } from '@acs/storage/internal';
import type { AuditOptions, AuditResult } from './audit.js';

/** A number of objects, and their stored bytes. */
export interface Tally {
  objects: number;
  bytes: number;
}

/** What an audit found. */
export interface AuditReport {
  /** What it looked at: all under the prefix if `listed`, and else the keys in `only`. It says nothing of anything else. */
  covered: { prefix: string; objects: number; verified: boolean; listed: boolean };
  versions: Record<1 | 2, Tally>;
  /** Every key that some object has a slot of. Version 1 files come under an empty key id. */
  keys: (Tally & { provider: string; keyId: string })[];
  plaintext: Tally;
  /** Objects that failed, are archived, or are keysets or secrets files. `onResult` is told which. */
  unreadable: number;
  /** Why there may be more than this report shows, each as a sentence. */
  doubts: string[];
  /** Whether anything depends on the key in `dependsOn`. It is `no` only if there are no doubts. */
  dependsOnKey?: 'yes' | 'no' | 'unknown';
}

/** Adds up an audit's results. */
export class Findings {
  readonly #versions = { 1: { objects: 0, bytes: 0 }, 2: { objects: 0, bytes: 0 } };
  readonly #plaintext = { objects: 0, bytes: 0 };
  readonly #keys = new Map<string, AuditReport['keys'][number]>();
  #unreadable = 0;
  #depends = false;

  /** Adds a result, or several alike whose `storedSize` is their sum. */
  add(result: AuditResult, objects = 1): void {
    if (result.status === 'failed' || result.status === 'skipped') {
      if (result.status === 'failed' || result.reason !== 'deleted') this.#unreadable += objects;
      return;
    }
    const { encryption, storedSize } = result;
    // A set, since a file may have two slots of one key.
    const tallies = new Set<Tally>([encryption ? this.#versions[encryption.version] : this.#plaintext]);
    for (const { provider, keyId } of encryption?.keys ?? []) {
      const id = JSON.stringify([provider, keyId]);
      const tally = this.#keys.get(id) ?? { provider, keyId, objects: 0, bytes: 0 };
      this.#keys.set(id, tally);
      tallies.add(tally);
    }
    for (const tally of tallies) {
      tally.objects += objects;
      tally.bytes += storedSize;
    }
    this.#depends ||= result.dependsOnKey === true;
  }

  async report(files: Storage, options: AuditOptions, otherDoubts: string[] = []): Promise<AuditReport> {
    const [versions, plaintext, unreadable] = [this.#versions, this.#plaintext, this.#unreadable];
    const doubts = [
      ...otherDoubts,
      ...(unreadable > 0 ? [`${unreadable} of the objects could not be read.`] : []),
      ...(versions[1].objects > 0
        ? [`${versions[1].objects} of the files are in version 1, which names no key. Migrate them.`]
        : []),
      ...(await doubtsOfStore(files, options)),
    ];
    const objects = versions[1].objects + versions[2].objects + plaintext.objects + unreadable;
    const covered = { prefix: options.prefix ?? '', objects, verified: options.verify === true, listed: !options.only };
    const keys = [...this.#keys].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, tally]) => tally);
    const report = { covered, versions, keys, plaintext, unreadable, doubts };
    if (options.dependsOn === undefined) return report;
    return { ...report, dependsOnKey: this.#depends ? 'yes' : doubts.length > 0 ? 'unknown' : 'no' };
  }
}

async function doubtsOfStore(files: Storage, { prefix, signal }: AuditOptions): Promise<string[]> {
  try {
    const unlisted = await storageSettings.of(files).driver.unlisted?.({ prefix, signal });
    return [
      ...(unlisted?.oldVersions ? ['The store keeps old versions or deleted objects, which were not read.'] : []),
      ...(unlisted?.unfinishedUploads
        ? ['Some uploads are unfinished, and will keep the keys that they began with.']
        : []),
    ];
  } catch (error) {
    signal?.throwIfAborted();
    return [`The store did not say whether it has old versions or unfinished uploads. ${describeError(error)}`];
  }
}
