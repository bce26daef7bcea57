// Every part holds the same number of sealed bytes: the carry, and then all but the end of some whole segments. That end
// is the next carry. It is committed together with its part's receipt, so two sealings of a segment can never mix.

import { AcsError } from '@acs/crypto';
import { abortingOnError, ignore } from '@acs/crypto/internal';
import { concat, fromBase64, toBase64, utf8 } from '@acs/format/bytes';
import { FRAME_OVERHEAD, SEGMENT_OVERHEAD } from '@acs/format/internal';
import type { Cancellable } from '@acs/storage/driver';
import { addLink, readChain } from './chain.js';
import { acquire } from './lock.js';
import { headerOf, type Sealer } from './sealer.js';
import { damaged, type Session, type State } from './state.js';

/** How many receipts the state holds before they move to a record of their own. */
const RECEIPTS_IN_STATE = 8;

/** Plaintext bytes that the upload can still take before its next part is full. */
export function roomInPart(state: State): number {
  return (state.segments + state.segmentsPerPart) * headerOf(state).segmentSize - state.offset;
}

/** Keeps bytes that do not fill a part, sealed. */
export async function storePiece(
  session: Session,
  sealer: Sealer,
  plaintext: Uint8Array,
  call: Cancellable,
): Promise<void> {
  const { offset, lastPiece } = session.state;
  const name = await addLink(session, lastPiece, await sealer.sealPiece(offset, plaintext), call);
  await session.update({ offset: offset + plaintext.length, lastPiece: name }, call);
}

/** Stores the waiting pieces and `fresh`, which together fill a part. With no `fresh`, they end the file. */
export async function storePart(
  session: Session,
  sealer: Sealer,
  fresh: Uint8Array[] | undefined,
  call: Cancellable,
): Promise<void> {
  const { state } = session;
  const { segmentSize, version } = headerOf(state);
  const pieces = await readChain(session, state.lastPiece, call);
  const waiting: Uint8Array[] = [];
  let offset = state.segments * segmentSize;
  for (const { content } of pieces) {
    const plaintext = await sealer.openPiece(offset, content);
    waiting.push(plaintext);
    offset += plaintext.length;
  }
  const carry = fromBase64(state.carry);
  if (offset !== state.offset || !carry) throw damaged('state');

  const count = fresh && state.segmentsPerPart;
  const sealed = concat([carry, await sealer.segments([...waiting, ...(fresh ?? [])], state.segments, count)]);
  const partSize = state.segmentsPerPart * (segmentSize + (version === 1 ? FRAME_OVERHEAD : SEGMENT_OVERHEAD));
  const [part, rest] = [sealed.subarray(0, partSize), sealed.subarray(partSize)];

  const segments = state.segments + state.segmentsPerPart;
  const progress: Partial<State> = fresh
    ? { segments, offset: segments * segmentSize, carry: toBase64(rest) }
    : { phase: 'sealed', size: offset, carry: '' };
  await alone(session, call, async (inner) => {
    const receipts = [
      ...state.receipts,
      ...(await writeParts(session, fresh || rest.length === 0 ? [part] : [part, rest], inner)),
    ];
    const kept = await keep(session, receipts, inner);
    await session.update({ ...progress, ...kept, usedNumber: session.state.lastNumber, lastPiece: undefined }, inner);
  });
  // What this fails to remove goes when the upload ends.
  await session.settings.store
    .remove(
      session.id,
      pieces.map(({ name }) => name),
      call,
    )
    .catch(ignore);
}

/** Where attempts may have to share a part number, only one at a time is under way. */
async function alone(session: Session, call: Cancellable, work: (call: Cancellable) => Promise<void>): Promise<void> {
  const { multipart, store } = session.settings;
  if (!multipart.discardsSpareParts) return work(call);
  const lock = await acquire(store, session.id, 'part-lock', call);
  try {
    await abortingOnError([call.signal, lock.lost], (signal) => work({ signal }));
  } finally {
    await lock.release();
  }
}

/** Each attempt takes new numbers where the store allows, since a late request would replace the part that counts. */
async function writeParts(session: Session, parts: Uint8Array[], call: Cancellable): Promise<string[]> {
  const { multipart } = session.settings;
  const { upload, lastNumber, usedNumber } = session.state;
  const mustReuse = lastNumber > usedNumber && (await multipart.discardsSpareParts?.(call)) === false;
  const first = (mustReuse ? usedNumber : lastNumber) + 1;
  const last = first + parts.length - 1;
  if (last > multipart.maxParts)
    throw new AcsError('limit_exceeded', 'Too many parts of this upload have failed. Start it again.');
  await session.update({ lastNumber: last }, call);
  const receipts: string[] = [];
  for (const [index, part] of parts.entries())
    receipts.push(await multipart.writePart(upload, first + index, part, call));
  return receipts;
}

async function keep(session: Session, receipts: string[], call: Cancellable): Promise<Partial<State>> {
  if (receipts.length <= RECEIPTS_IN_STATE) return { receipts };
  return {
    receipts: [],
    earlierReceipts: await addLink(session, session.state.earlierReceipts, utf8(JSON.stringify(receipts)), call),
  };
}

/** The receipts of all parts, in order. */
export async function allReceipts(session: Session, call: Cancellable): Promise<string[]> {
  const earlier = await readChain(session, session.state.earlierReceipts, call);
  return [
    ...earlier.flatMap(({ content }): string[] => JSON.parse(new TextDecoder().decode(content))),
    ...session.state.receipts,
  ];
}
