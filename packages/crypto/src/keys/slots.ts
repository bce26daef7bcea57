import { AcsError, type Header, type KeySlot } from '@acs/format';
import type { KeyProvider } from '../provider/types.js';
import type { Settings } from '../settings.js';
import { headerKeyCheck } from './envelope.js';
import { describeSlot, unwrapWith } from './keyring.js';
import { callProvider, type TimedCall } from './provider-call.js';

/** A slot, and which of a cipher's keys it belongs to. */
export interface IdentifiedSlot {
  slot: KeySlot;
  /** Absent if it is none of them. */
  key?: KeyProvider;
  /** `false` for an earlier version of the key, or a slot that is damaged. */
  current: boolean;
}

/**
 * Finds the key of each slot in a version 2 header. A key without `match` has to unwrap the slot to find out. The data
 * key is then passed to `onOpened`, which must zero it.
 */
export async function matchSlots(
  settings: Settings,
  header: Header,
  call: TimedCall,
  onOpened: (slot: KeySlot, dataKey: Uint8Array) => void,
): Promise<IdentifiedSlot[]> {
  async function matchSlot(key: KeyProvider, slot: KeySlot): Promise<'current' | 'old' | 'other' | undefined> {
    if (slot.provider !== key.id) return 'other';
    if (key.match)
      return callProvider(key, call, async ({ signal, context }) =>
        key.match?.(slot.keyId, { signal, context, wrapped: slot.wrapped }),
      );
    try {
      const dataKey = await unwrapWith(key, slot, headerKeyCheck(settings, header), call);
      if (dataKey) onOpened(slot, dataKey);
      return dataKey ? 'current' : 'other';
    } catch (error) {
      if (error instanceof AcsError && error.code === 'authentication_failed') return 'old';
      throw error;
    }
  }

  const identified: IdentifiedSlot[] = [];
  for (const slot of header.slots) {
    const claims: IdentifiedSlot[] = [];
    for (const key of [...settings.keys, ...settings.previousKeys]) {
      const match = await matchSlot(key, slot);
      if (match === 'current' || match === 'old') claims.push({ slot, key, current: match === 'current' });
    }
    if (claims.length > 1) {
      throw new AcsError(
        'invalid_argument',
        `Two of the configured keys are the same ${describeSlot(slot)}. Give each key once.`,
      );
    }
    identified.push(claims[0] ?? { slot, current: false });
  }
  return identified;
}
