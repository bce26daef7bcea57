// Looks inside an object's content for what needs a master key of its own: keysets, secrets files and other ACS files.

import { AcsError, type Cipher, type KeySlot } from '@acs/crypto';
import { ByteReader } from '@acs/crypto/internal';
import { hasMagic, type ParsedHeader, parseHeader } from '@acs/format';
import { ARMOUR_START, armourOf, MAX_HEADER_LENGTH, MAX_TEXT_FILE, RESERVED_NAME } from '@acs/format/internal';
import { parseArmoured } from '../armoured.js';
import { headersIn } from './header-search.js';
import { keyVersionOf } from './key-matcher.js';

/** The most master keys that are recorded for one object. */
const MAX_KEYS = 1000;

/** What was found in some content. */
export class ContentSearch {
  readonly #slots = new Map<string, KeySlot>();
  /** Why the content may need more master keys than were found. */
  readonly doubts: Set<'unreadable_content' | 'unopened_secrets'> = new Set();

  /** One slot for each version of each key. */
  get slots(): KeySlot[] {
    return [...this.#slots.values()];
  }

  /** Searches `content`, reads it to its end, and closes it. A secrets file is opened with `cipher`, if possible. */
  async search(content: ByteReader, cipher: Cipher, signal: AbortSignal): Promise<void> {
    try {
      const start = await content.peek(ARMOUR_START);
      if (hasMagic(start)) await this.#searchFile(content);
      else if (armourOf(start) === 'secrets') await this.#searchSecrets(content, cipher, signal);
      else await this.#searchText(content);
      for await (const _rest of content);
    } finally {
      content.close();
    }
  }

  async #searchFile(content: ByteReader): Promise<void> {
    const start = await content.peek(MAX_HEADER_LENGTH);
    const header = unlessMalformed(() => parseHeader(start));
    this.#add(header && 'version' in header ? header : 'damaged');
  }

  async #searchSecrets(content: ByteReader, cipher: Cipher, signal: AbortSignal): Promise<void> {
    const text = await content.take(MAX_TEXT_FILE + 1);
    const file = unlessMalformed(() => parseArmoured(text));
    this.#add(file?.header ?? 'damaged');
    if (!file) return;
    try {
      const values = await cipher.decrypt(file.bytes, { context: file.header.context, signal });
      await this.#searchText(new ByteReader(values)).finally(() => values.fill(0));
    } catch (error) {
      if (!(error instanceof AcsError)) throw error;
      this.doubts.add('unopened_secrets');
    }
  }

  async #searchText(content: ByteReader): Promise<void> {
    // A loop over the reader itself would close it when the search ends early, and the rest may have to be verified.
    async function* chunks(): AsyncGenerator<Uint8Array> {
      for (let chunk = await content.next(); chunk; chunk = await content.next()) yield chunk;
    }
    for await (const header of headersIn(chunks())) {
      this.#add(header);
      if (header !== 'damaged' && header.context[RESERVED_NAME] === 'secrets') this.doubts.add('unopened_secrets');
    }
  }

  #add(header: ParsedHeader | 'damaged'): void {
    // A version 1 header does not name its key.
    if (header === 'damaged' || header.version === 1 || this.#slots.size >= MAX_KEYS) {
      this.doubts.add('unreadable_content');
      return;
    }
    for (const slot of header.slots) {
      this.#slots.set(JSON.stringify([slot.provider, slot.keyId, keyVersionOf(slot)]), slot);
    }
  }
}

/** Returns `undefined` if `parse` rejects its bytes. It must do no I/O, or a read error would be hidden too. */
function unlessMalformed<T>(parse: () => T): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof AcsError) return undefined;
    throw error;
  }
}
