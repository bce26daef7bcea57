// Wraps a file's data key again, under a cipher's current keys. Nothing else in the file changes.

import { AcsError, type Header, type KeySlot } from '@acs/format';
import { timingSafeEqual } from '../engine/secret-bytes.js';
import type { KeyProvider } from '../provider/types.js';
import { checkVersion1Keys, type Settings } from '../settings.js';
import type { RotateOptions } from '../types.js';
import { checkAccepted, headerKeyCheck } from './envelope.js';
import { describeSlot, findDataKey, toSlot, unverified, unwrapWith, wrapUnder } from './keyring.js';
import { callProvider, type TimedCall } from './provider-call.js';
import { type IdentifiedSlot, matchSlots } from './slots.js';

/** A slot with the key that should open it. */
type KeyedSlot = Required<Pick<IdentifiedSlot, 'slot' | 'key'>>;

/** The slots that a header should have. If nothing needs to change, it returns `header.slots` itself. */
export async function rewrap(settings: Settings, header: Header, options: RotateOptions): Promise<readonly KeySlot[]> {
  checkAccepted(settings, header);
  const rewrapping = new Rewrapping(settings, header, options);
  try {
    return await (header.version === 1 ? rewrapping.version1() : rewrapping.version2());
  } finally {
    rewrapping.forgetDataKey();
  }
}

function keptBeside(others: IdentifiedSlot[]): AcsError {
  const names = others.map(({ slot }) => describeSlot(slot)).join(' and ');
  return new AcsError('unsupported', `The file would also stay under ${names}, which would outlast an erasure.`, {
    fix: { option: 'previousKeys', advice: 'Give that as a previous key, or set dropOtherKeys.' },
  });
}

class Rewrapping {
  readonly #settings: Settings;
  readonly #header: Header;
  readonly #options: RotateOptions;
  readonly #call: TimedCall;
  /** Slots that are known to open: those that were unwrapped here, and those that a key service rewrapped. */
  readonly #verified = new Set<KeySlot>();
  #dataKey: Uint8Array | undefined;

  constructor(settings: Settings, header: Header, options: RotateOptions) {
    this.#settings = settings;
    this.#header = header;
    this.#options = options;
    this.#call = { context: Object.freeze(header.context), signal: options.signal, timeout: settings.keyTimeout };
  }

  async version2(): Promise<readonly KeySlot[]> {
    const { keys } = this.#settings;
    const { force, dropOtherKeys } = this.#options;
    const owned = await matchSlots(this.#settings, this.#header, this.#call, (slot, dataKey) =>
      this.#recordOpened(slot, dataKey),
    );
    const known = owned.filter((entry): entry is IdentifiedSlot & KeyedSlot => entry.key !== undefined);
    const others = dropOtherKeys ? [] : owned.filter(({ key }) => !key);
    if (known.length > 0 && others.length > 0 && keys.some((key) => key.exclusive)) throw keptBeside(others);
    const kept: KeyedSlot[] = [];
    for (const key of keys) {
      const current = known.filter((entry) => entry.key === key && entry.current && !force);
      if (current.length > 0) kept.push(...current);
      else kept.push({ key, slot: (await this.#rewrapInService(key, known)) ?? (await this.#wrap(key)) });
    }
    const slots = [...kept, ...others].map(({ slot }) => slot);
    const losesSlot = this.#header.slots.some((slot) => !slots.includes(slot));
    if (losesSlot) await this.#verifyOneOpens(kept);
    return !losesSlot && slots.length === this.#header.slots.length ? this.#header.slots : slots;
  }

  /** The one slot of a version 1 file names no key, so each key is tried. */
  async version1(): Promise<readonly KeySlot[]> {
    const { keys, previousKeys } = this.#settings;
    checkVersion1Keys(keys);
    const [key, slot] = [keys[0] as KeyProvider, this.#header.slots[0] as KeySlot];
    key.checkCipher?.({ keys, format: 1 });
    const candidates = [...previousKeys, ...(this.#options.force ? keys : [])].map((from) => ({ key: from, slot }));
    let failure: unknown;
    const moved = await this.#rewrapInService(key, candidates).catch((error: unknown) => {
      failure = error;
    });
    if (moved) return [moved];
    // If the file is already under the current key, it does not matter that a previous key has been disabled.
    if (!this.#options.force && (await this.#opens({ key, slot }))) return this.#header.slots;
    if (failure) throw failure;
    const made = await this.#wrap(key);
    await this.#verifyOneOpens([{ key, slot: made }]);
    return [made];
  }

  forgetDataKey(): void {
    this.#dataKey?.fill(0);
  }

  async #rewrapInService(key: KeyProvider, sources: readonly KeyedSlot[]): Promise<KeySlot | undefined> {
    for (const { key: from, slot } of sources) {
      if (!key.rewrap || from.id !== key.id || slot.provider !== key.id) continue;
      const wrapped = await callProvider(key, this.#call, async (call) => key.rewrap?.(slot, from, call));
      if (!wrapped) continue;
      const made = toSlot(key, wrapped);
      this.#verified.add(made);
      return made;
    }
    return undefined;
  }

  async #wrap(key: KeyProvider): Promise<KeySlot> {
    const { keys, previousKeys } = this.#settings;
    if (!this.#dataKey) {
      const fits = headerKeyCheck(this.#settings, this.#header);
      const { slot, dataKey } = await findDataKey([...keys, ...previousKeys], this.#header.slots, fits, this.#call);
      this.#recordOpened(slot, dataKey);
    }
    return wrapUnder(key, this.#dataKey as Uint8Array, this.#call);
  }

  #recordOpened(slot: KeySlot, dataKey: Uint8Array): void {
    this.forgetDataKey();
    this.#dataKey = dataKey;
    this.#verified.add(slot);
  }

  async #opens({ key, slot }: KeyedSlot): Promise<boolean> {
    const known = this.#dataKey;
    const fits = known
      ? async (dataKey: Uint8Array) => timingSafeEqual(dataKey, known)
      : headerKeyCheck(this.#settings, this.#header);
    const dataKey = await unwrapWith(key, slot, fits, this.#call);
    if (dataKey) this.#recordOpened(slot, dataKey);
    return dataKey !== null;
  }

  /** Makes sure that the file will still open, before it loses a slot. */
  async #verifyOneOpens(remaining: readonly KeyedSlot[]): Promise<void> {
    if (remaining.some(({ slot }) => this.#verified.has(slot))) return;
    const failures: AcsError[] = [];
    for (const kept of remaining) {
      try {
        if (await this.#opens(kept)) return;
      } catch (error) {
        if (!(error instanceof AcsError)) throw error;
        failures.push(error);
      }
    }
    // allowUnverified is for a key that cannot decrypt here, not for a slot that is wrong or a service that is down.
    const wrong = failures.find(({ code, retryable }) => code === 'authentication_failed' || retryable);
    if (wrong) throw wrong;
    if (!this.#options.allowUnverified)
      throw unverified(
        remaining.map(({ slot }) => slot),
        failures[0],
      );
  }
}
