// Questions about a header that need a cipher's keys. No data key leaves this file.

import type { Header } from '@acs/format';
import { cipherSettings, type Settings } from '../settings.js';
import type { Cipher } from '../types.js';
import { unwrapHeader } from './envelope.js';
import { describeSlot } from './keyring.js';
import { type IdentifiedSlot, matchSlots } from './slots.js';

/** Which of a cipher's keys to ask. */
export interface InspectOptions {
  /** Leaves out `previousKeys`. */
  currentOnly?: boolean;
  signal?: AbortSignal;
}

function settingsFor(cipher: Cipher, { currentOnly }: InspectOptions): Settings {
  const settings = cipherSettings.of(cipher);
  return currentOnly ? { ...settings, previousKeys: [] } : settings;
}

/** Tells which of the cipher's keys each slot of a version 2 header belongs to. */
export function identifySlots(cipher: Cipher, header: Header, options: InspectOptions): Promise<IdentifiedSlot[]> {
  const settings = settingsFor(cipher, options);
  const call = { context: header.context, signal: options.signal, timeout: settings.keyTimeout };
  return matchSlots(settings, header, call, (_slot, dataKey) => dataKey.fill(0));
}

/** Names, for a message, the key of each slot that is none of the cipher's. A version 1 file that opens has none. */
export async function unknownKeys(cipher: Cipher, header: Header, options: InspectOptions): Promise<string[]> {
  if (header.version === 1) return [];
  const slots = await identifySlots(cipher, header, options);
  return slots.filter(({ key }) => !key).map(({ slot }) => describeSlot(slot));
}

/** Throws unless one of the cipher's keys unwraps the header's data key. */
export async function checkUnwraps(cipher: Cipher, header: Header, options: InspectOptions): Promise<void> {
  const dataKey = await unwrapHeader(settingsFor(cipher, options), header, options.signal);
  dataKey.fill(0);
}
