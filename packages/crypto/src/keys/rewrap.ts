// Brings a header's slots to a cipher's keys. Nothing else in the file changes.

import { AcsError, type Header, type KeySlot } from '@acs/format';
import { timingSafeEqual } from '../engine/secrets.js';
import type { KeyProvider } from '../provider/types.js';
import { checkVersion1Keys, type Settings } from '../settings.js';
import type { RotateOptions } from '../types.js';
import { checkAccepted, headerKeyCheck } from './envelope.js';
import { findDataKey, toSlot, unverified, unwrapWith, wrapUnder } from './keyring.js';
import { callProvider, type TimedCall } from './provider-call.js';
import { type IdentifiedSlot, matchSlots } from './slots.js';

/** A slot with the key that should open it. */
type Held = Required<Pick<IdentifiedSlot, 'slot' | 'key'>>;

/** The slots that a header should have: the very same array if it has them already. */
export async function rewrap(settings: Settings, header: Header, options: RotateOptions): Promise<readonly KeySlot[]> {
  checkAccepted(settings, header);
  const rewrapping = new Rewrapping(settings, header, options);
  try {
    return await (header.version === 1 ? rewrapping.version1() : rewrapping.version2());
  } finally {
    rewrapping.forgetDataKey();
  }
}

class Rewrapping {
  readonly #settings: Settings;
  readonly #header: Header;
  readonly #options: RotateOptions;
  readonly #call: TimedCall;
  /** Slots that have been opened, or that a key service made from one it opened. */
  readonly #proven = new Set<KeySlot>();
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
      this.#opened(slot, dataKey),
    );
    const known = owned.filter((entry): entry is IdentifiedSlot & Held => entry.key !== undefined);
    const held: Held[] = [];
    for (const key of keys) {
      const current = known.filter((entry) => entry.key === key && entry.current && !force);
      held.push(
        ...(current.length > 0
          ? current
          : [{ key, slot: (await this.#inService(key, known)) ?? (await this.#wrap(key)) }]),
      );
    }
    const others = dropOtherKeys ? [] : owned.filter(({ key }) => !key);
    const slots = [...held, ...others].map(({ slot }) => slot);
    if (this.#header.slots.some((slot) => !slots.includes(slot))) await this.#proveOne(held);
    else if (slots.length === this.#header.slots.length) return this.#header.slots;
    return slots;
  }

  /** The one slot names no key, so each is simply tried. */
  async version1(): Promise<readonly KeySlot[]> {
    const { keys, previousKeys } = this.#settings;
    checkVersion1Keys(keys);
    const [key, slot] = [keys[0] as KeyProvider, this.#header.slots[0] as KeySlot];
    const candidates = [...previousKeys, ...(this.#options.force ? keys : [])].map((from) => ({ key: from, slot }));
    let failure: unknown;
    const moved = await this.#inService(key, candidates).catch((error: unknown) => {
      failure = error;
    });
    if (moved) return [moved];
    // An earlier key that has been disabled is no concern of a file that has left it.
    if (!this.#options.force && (await this.#opens({ key, slot }))) return this.#header.slots;
    if (failure) throw failure;
    const made = await this.#wrap(key);
    await this.#proveOne([{ key, slot: made }]);
    return [made];
  }

  forgetDataKey(): void {
    this.#dataKey?.fill(0);
  }

  async #inService(key: KeyProvider, sources: readonly Held[]): Promise<KeySlot | undefined> {
    for (const { key: from, slot } of sources) {
      if (!key.rewrap || from.id !== key.id || slot.provider !== key.id) continue;
      const wrapped = await callProvider(key, this.#call, async (call) => key.rewrap?.(slot, from, call));
      if (!wrapped) continue;
      const made = toSlot(key, wrapped);
      this.#proven.add(made);
      return made;
    }
    return undefined;
  }

  async #wrap(key: KeyProvider): Promise<KeySlot> {
    const { keys, previousKeys } = this.#settings;
    if (!this.#dataKey) {
      const fits = headerKeyCheck(this.#settings, this.#header);
      const { slot, dataKey } = await findDataKey([...keys, ...previousKeys], this.#header.slots, fits, this.#call);
      this.#opened(slot, dataKey);
    }
    return wrapUnder(key, this.#dataKey as Uint8Array, this.#call);
  }

  #opened(slot: KeySlot, dataKey: Uint8Array): void {
    this.forgetDataKey();
    this.#dataKey = dataKey;
    this.#proven.add(slot);
  }

  async #opens({ key, slot }: Held): Promise<boolean> {
    const known = this.#dataKey;
    const fits = known
      ? async (dataKey: Uint8Array) => timingSafeEqual(dataKey, known)
      : headerKeyCheck(this.#settings, this.#header);
    const dataKey = await unwrapWith(key, slot, fits, this.#call);
    if (dataKey) this.#opened(slot, dataKey);
    return dataKey !== null;
  }

  /** Makes sure that the file will still open, before it loses a slot. */
  async #proveOne(remaining: readonly Held[]): Promise<void> {
    if (remaining.some(({ slot }) => this.#proven.has(slot))) return;
    const failures: AcsError[] = [];
    for (const held of remaining) {
      try {
        if (await this.#opens(held)) return;
      } catch (error) {
        if (!(error instanceof AcsError)) throw error;
        failures.push(error);
      }
    }
    // The override is for a key that cannot be tried, not for a slot that is wrong or a service that is down.
    const wrong = failures.find(({ code, retryable }) => code === 'authentication_failed' || retryable);
    if (wrong) throw wrong;
    if (!this.#options.allowUnverified)
      throw unverified(
        remaining.map(({ slot }) => slot),
        failures[0],
      );
  }
}
