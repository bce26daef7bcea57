// Linked lists of records, in which each link names the one before. Nothing is ever rewritten, and the state holds
// only the newest name, however long the list.

import { randomBytes } from '@acs/crypto/internal';
import { concat, toHex, utf8 } from '@acs/format/bytes';
import type { Cancellable } from '@acs/storage/driver';
import { damaged, type Session } from './session.js';

const NAME_LENGTH = 24;
const NO_NAME = '-'.repeat(NAME_LENGTH);

/** Whether a record is a link of some chain. */
export function isLink(name: string): boolean {
  return /^[\da-f]{24}$/.test(name);
}

/** Stores `content` after the link named `previous`, and returns the new link's name. */
export async function addLink(
  { settings, id }: Session,
  previous: string | undefined,
  content: Uint8Array,
  call: Cancellable,
): Promise<string> {
  const name = toHex(randomBytes(NAME_LENGTH / 2));
  await settings.store.swap(id, name, undefined, concat([utf8(previous ?? NO_NAME), content]), call);
  return name;
}

/** Reads the chain that ends in `last`, oldest first. */
export async function readChain(
  session: Session,
  last: string | undefined,
  call: Cancellable,
): Promise<{ name: string; content: Uint8Array }[]> {
  const links = new Map<string, Uint8Array>();
  for (let name = last ?? NO_NAME; name !== NO_NAME; ) {
    const record =
      isLink(name) && !links.has(name) ? await session.settings.store.get(session.id, name, call) : undefined;
    if (!record) {
      // Another call may have advanced the upload and removed the records. This then throws a conflict.
      await session.update({}, call);
      throw damaged('stored data');
    }
    links.set(name, record.subarray(NAME_LENGTH));
    name = new TextDecoder().decode(record.subarray(0, NAME_LENGTH));
  }
  return Array.from(links, ([name, content]) => ({ name, content })).reverse();
}
