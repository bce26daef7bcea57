// An audit's work on one object.

import type { KeyProvider, KeySlot } from '@acs/crypto';
import { ByteReader, readAll, readSpan } from '@acs/crypto/internal';
import { sameBytes } from '@acs/format/bytes';
import { MAX_TEXT_FILE, RESERVED_NAME } from '@acs/format/internal';
import type { Encryption, Storage } from '@acs/storage';
import { describeFile, type LocatedFile, settingsOf } from '@acs/storage/internal';
import { isArmoured, parseArmoured } from '../armoured.js';
import type { Failed, Skipped, Visit } from '../walk/types.js';
import { ContentSearch } from './content-search.js';
import { chainFollower } from './key-chain.js';
import { keyMatcher, keyVersionOf } from './key-matcher.js';

/** A master key that an object needs. */
export interface FoundKey {
  provider: string;
  keyId: string;
  /** Present if the key service has versions of the key, and the slot tells which. */
  keyVersion?: string;
}

/**
 * Why an object may need the key although no slot matched: it has a key that may be the same under another name, it
 * holds something whose header cannot be read, or it holds secrets that the cipher cannot open.
 */
export type Doubt = 'similar_key' | 'unreadable_content' | 'unopened_secrets';

/** What one object's header and content say. */
export interface Inspected {
  key: string;
  status: 'encrypted' | 'plaintext';
  storedSize: number;
  /** `null` for plaintext. */
  encryption: Omit<Encryption, 'context'> | null;
  /** Those of its keys that have versions, each with the version that it uses. */
  keyVersions?: FoundKey[];
  /** The keys of what was found inside its content, such as a keyset. */
  holds?: FoundKey[];
  /** For what is under tenant keys: the master keys of those tenants' records. */
  masterKeys?: FoundKey[];
  /** Set if it needs a tenant key whose record could not be found or opened, so that `masterKeys` may lack some. */
  unfollowedTenantKey?: true;
  /** Whether it, or something that it holds, has a slot of the key that was asked about. */
  dependsOnKey?: boolean;
  doubts?: Doubt[];
}

/** What was found out about one object. */
export type AuditResult = Inspected | Skipped | Failed;

/** The options of an audit that apply to each object. */
interface InspectOptions {
  dependsOn?: KeyProvider | string;
  verify?: boolean;
}

/** Returns the function that audits one object. */
export function auditVisitor(files: Storage, { dependsOn, verify }: InspectOptions): Visit<AuditResult> {
  const { cipher, context } = settingsOf(files);
  const matchKey = dependsOn === undefined ? undefined : keyMatcher(dependsOn);
  const followChain = chainFollower(cipher);
  const searches = Boolean(matchKey || verify);

  /** Reads as much of a file as the options require, and returns its header, which plaintext lacks. */
  async function examine(file: LocatedFile, contents: ContentSearch, signal: AbortSignal) {
    const { key, header, source } = file;
    const read = (maxLength = Infinity): ByteReader =>
      readSpan(source, { offset: 0, length: Math.min(source.size, maxLength) }, signal);
    const search = (content: ByteReader): Promise<void> => contents.search(content, cipher, signal);

    if (await isArmoured(file)) {
      const text = await readAll(read(MAX_TEXT_FILE + 1));
      const armoured = parseArmoured(text);
      if (!armoured) return 'damaged';
      if (verify) (await cipher.decrypt(armoured.bytes, { context: armoured.header.context, signal })).fill(0);
      if (searches) await search(new ByteReader(text, signal));
      return armoured.header;
    }
    if (!header && searches) await search(read());
    if (header && verify) {
      // ACS's own files open only if their context is passed, and that context does not include the object key.
      const required = Object.hasOwn(header.context, RESERVED_NAME) ? header.context : context(key);
      await search(new ByteReader(await cipher.decryptStream(read(), { context: required, signal })));
    }
    return header;
  }

  return async (file, signal) => {
    const { key, storedSize } = describeFile(file);
    const contents = new ContentSearch();
    const header = await examine(file, contents, signal);
    if (header === 'damaged') return { key, status: 'skipped', reason: 'reserved' };

    const own = header?.version === 2 ? header.slots : [];
    // The search of a keyset's text also finds the keyset's own header.
    const held = contents.slots.filter(({ wrapped }) => !own.some((slot) => sameBytes(slot.wrapped, wrapped)));
    const chain = await followChain([...own, ...held], signal);
    const slots = [...own, ...held, ...chain.slots];
    const answers = matchKey ? await Promise.all(slots.map((slot) => matchKey(slot, signal))) : [];
    const doubts: Doubt[] = [...contents.doubts];
    if (answers.includes('maybe') && !answers.includes('yes')) doubts.push('similar_key');
    const keys = header?.slots.map(({ provider, keyId }) => ({ provider, keyId })) ?? [];
    const keyVersions = header?.slots.map(describeKey).filter(({ keyVersion }) => keyVersion !== undefined) ?? [];
    return {
      key,
      status: header ? 'encrypted' : 'plaintext',
      storedSize,
      encryption: header ? { version: header.version, keys } : null,
      ...(keyVersions.length > 0 && { keyVersions }),
      ...(held.length > 0 && { holds: held.map(describeKey) }),
      ...(chain.slots.length > 0 && { masterKeys: chain.slots.map(describeKey) }),
      ...(!chain.isCertain && { unfollowedTenantKey: true }),
      ...(answers.length > 0 && { dependsOnKey: answers.includes('yes') }),
      ...(doubts.length > 0 && { doubts }),
    };
  };
}

function describeKey(slot: KeySlot): FoundKey {
  const keyVersion = keyVersionOf(slot);
  return { provider: slot.provider, keyId: slot.keyId, ...(keyVersion !== undefined && { keyVersion }) };
}
