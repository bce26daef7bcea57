import type { Storage } from '@acs/storage';
import { settingsOf } from '@acs/storage/internal';
import type { AuditResult, Doubt, FoundKey } from './inspect.js';

/** A number of objects, and their stored bytes. */
export interface Tally {
  objects: number;
  bytes: number;
}

/** What an audit found. */
export interface AuditReport {
  /**
   * What was audited: everything under the prefix if `listed`, and otherwise the object keys in `only`. The prefix starts
   * with the storage's own.
   */
  covered: { prefix: string; objects: number; verified: boolean; listed: boolean };
  versions: Record<1 | 2, Tally>;
  /** Every master key that an object, or a keyset inside one, needs. Version 1 files come under an empty key id. */
  keys: (Tally & { provider: string; keyId: string })[];
  /** The same counts for each version of the keys that have versions, such as Vault's. */
  keyVersions: (Tally & { provider: string; keyId: string; keyVersion: string })[];
  plaintext: Tally;
  /** Objects that failed, are archived, or are damaged keysets. `onResult` is told which. */
  unreadable: number;
  /** Why there may be more than this report shows, each as a sentence. */
  doubts: string[];
  /** Whether anything depends on the key in `dependsOn`. It is `no` only if there are no doubts. */
  dependsOnKey?: 'yes' | 'no' | 'unknown';
}

/** What an audit was asked to do. */
interface Scope {
  prefix?: string;
  only?: unknown;
  verify?: boolean;
  dependsOn?: unknown;
}

const DOUBTS: Record<Doubt | 'unreadable' | 'vanished' | 'version1' | 'tenant', string> = {
  unreadable: 'of the objects could not be read.',
  vanished: 'of the objects could not be found, and may have been moved. Run the audit again.',
  version1: 'of the files are in version 1, which names no key. Migrate them.',
  tenant:
    'of the objects are under a tenant key whose record could not be found or opened. Give the tenant key, with its key store and master keys.',
  similar_key: 'of the files have a key that may be this one under another name. Compare it with the list of keys.',
  unreadable_content: 'of the objects hold what starts like a keyset or an ACS file, but does not tell its key.',
  unopened_secrets:
    'of the objects hold secrets that could not be opened, and a keyset may be among them. Give a key that opens them.',
};

/** Adds up an audit's results. */
export class AuditTotals {
  readonly #versions = { 1: noObjects(), 2: noObjects() };
  readonly #plaintext = noObjects();
  readonly #keys = new Map<string, AuditReport['keys'][number]>();
  readonly #keyVersions = new Map<string, AuditReport['keyVersions'][number]>();
  readonly #doubtCounts = new Map<keyof typeof DOUBTS, number>();
  #depends = false;

  /** Whether something has been found that depends on the key. */
  get depends(): boolean {
    return this.#depends;
  }

  /** Adds a result, or a number of equal results whose `storedSize` is their total. */
  add(result: AuditResult, objects = 1): void {
    if (result.status === 'failed' || result.status === 'skipped') {
      this.#addDoubt(result.status === 'skipped' && result.reason === 'deleted' ? 'vanished' : 'unreadable', objects);
      return;
    }
    const { encryption, keyVersions = [], holds = [], masterKeys = [], doubts = [], storedSize } = result;
    // A set, since a file may have two slots of one key.
    const tallies = new Set([
      encryption ? this.#versions[encryption.version] : this.#plaintext,
      ...[...(encryption?.keys ?? []), ...keyVersions, ...holds, ...masterKeys].flatMap((key) => this.#talliesOf(key)),
    ]);
    for (const tally of tallies) {
      tally.objects += objects;
      tally.bytes += storedSize;
    }
    if (encryption?.version === 1) this.#addDoubt('version1', objects);
    if (result.unfollowedTenantKey) this.#addDoubt('tenant', objects);
    for (const doubt of doubts) this.#addDoubt(doubt, objects);
    this.#depends ||= result.dependsOnKey === true;
  }

  /** Builds the report. `otherDoubts` are those about the store or the run as a whole. */
  report(files: Storage, scope: Scope, otherDoubts: string[]): AuditReport {
    const versions = this.#versions;
    const plaintext = this.#plaintext;
    const unreadable = this.#doubtCounts.get('unreadable') ?? 0;
    const objects = versions[1].objects + versions[2].objects + plaintext.objects + unreadable;
    const counted = Object.entries(DOUBTS).flatMap(([doubt, text]) => {
      const count = this.#doubtCounts.get(doubt as keyof typeof DOUBTS);
      return count ? [`${count} ${text}`] : [];
    });
    if (scope.only && objects === 0) counted.push('None of the chosen keys names an object under the prefix.');
    const doubts = [...new Set([...counted, ...otherDoubts])];
    const prefix = settingsOf(files).prefix + (scope.prefix ?? '');
    const covered = { prefix, objects, verified: scope.verify === true, listed: !scope.only };
    const keys = inOrder(this.#keys);
    const keyVersions = inOrder(this.#keyVersions);
    const report = { covered, versions, keys, keyVersions, plaintext, unreadable, doubts };
    if (scope.dependsOn === undefined) return report;
    if (this.#depends) return { ...report, dependsOnKey: 'yes' };
    return { ...report, dependsOnKey: doubts.length > 0 ? 'unknown' : 'no' };
  }

  #addDoubt(doubt: keyof typeof DOUBTS, objects: number): void {
    this.#doubtCounts.set(doubt, (this.#doubtCounts.get(doubt) ?? 0) + objects);
  }

  /** The tally of a key, and that of its version if it has one. */
  #talliesOf({ provider, keyId, keyVersion }: FoundKey): Tally[] {
    const ofKey = tallyIn(this.#keys, { provider, keyId });
    return keyVersion === undefined ? [ofKey] : [ofKey, tallyIn(this.#keyVersions, { provider, keyId, keyVersion })];
  }
}

function noObjects(): Tally {
  return { objects: 0, bytes: 0 };
}

function tallyIn<Name extends object>(tallies: Map<string, Name & Tally>, name: Name): Tally {
  const id = JSON.stringify(Object.values(name));
  const tally = tallies.get(id) ?? { ...name, ...noObjects() };
  tallies.set(id, tally);
  return tally;
}

function inOrder<Row>(tallies: Map<string, Row>): Row[] {
  return [...tallies].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, tally]) => tally);
}
