// Stores need parts of one size, but the header makes the first run over. The bytes that do not fit in a part are the
// carry, and start the next one. A carry is committed with its part's receipt, so that bytes from two attempts to seal a
// segment never mix. Plaintext that does not fill a part yet waits in the upload store as sealed pieces.

import { AcsError } from '@acs/crypto';
import { abortingOnError, ignore } from '@acs/crypto/internal';
import { storedSize } from '@acs/format';
import { concat, fromBase64, toBase64, utf8 } from '@acs/format/bytes';
import type { Cancellable } from '@acs/storage/driver';
import { headerOf, type Sealer } from './sealer.js';
import { addLink, readChain } from './state/chain.js';
import { acquire } from './state/lock.js';
import { damaged, type Session, type State } from './state/session.js';

/** How many receipts the state holds before they move to a record of their own. */
const RECEIPTS_IN_STATE = 8;

/** Where in a part the upload is: the plaintext bytes that a part holds, and how many more this one takes. */
export function placeInPart(state: State): { offset: number; room: number; partSize: number } {
  const { segmentSize } = headerOf(state);
  const { offset, segments, segmentsPerPart } = state;
  return { offset, room: (segments + segmentsPerPart) * segmentSize - offset, partSize: segmentsPerPart * segmentSize };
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

/** What the next part starts with: the carry, and then the plaintext of the pieces that have these names. */
interface PartStart {
  carry: Uint8Array;
  waiting: Uint8Array[];
  names: string[];
}

async function readPartStart(session: Session, sealer: Sealer, call: Cancellable): Promise<PartStart> {
  const { state } = session;
  const pieces = await readChain(session, state.lastPiece, call);
  const waiting: Uint8Array[] = [];
  let offset = state.segments * headerOf(state).segmentSize;
  for (const { content } of pieces) {
    const plaintext = await sealer.openPiece(offset, content);
    waiting.push(plaintext);
    offset += plaintext.length;
  }
  const carry = fromBase64(state.carry);
  if (offset !== state.offset || !carry) throw damaged('state');
  return { carry, waiting, names: pieces.map(({ name }) => name) };
}

/** Stores the waiting pieces and `fresh`, which together fill a part. With no `fresh`, they end the file. */
export async function storePart(
  session: Session,
  sealer: Sealer,
  fresh: Uint8Array | undefined,
  call: Cancellable,
): Promise<void> {
  const { state } = session;
  const header = headerOf(state);
  const { segmentSize } = header;
  const { carry, waiting, names } = await readPartStart(session, sealer, call);

  const count = fresh ? state.segmentsPerPart : undefined;
  const sealed = concat([
    carry,
    ...(await sealer.segments(fresh ? [...waiting, fresh] : waiting, state.segments, count)),
  ]);
  const partSize = storedSize(header, state.segmentsPerPart * segmentSize) - storedSize(header, 0);
  const part = sealed.subarray(0, partSize);
  const rest = sealed.subarray(partSize);

  const segments = state.segments + state.segmentsPerPart;
  const progress: Partial<State> = fresh
    ? { segments, offset: segments * segmentSize, carry: toBase64(rest) }
    : { phase: 'sealed', size: state.offset, carry: '' };
  await withPartLock(session, call, async (inner) => {
    const receipts = await writeParts(session, fresh || rest.length === 0 ? [part] : [part, rest], inner);
    await commit(session, receipts, { ...progress, usedNumber: session.state.lastNumber }, inner);
  });
  await removePieces(session, names, call);
}

/**
 * Stores the waiting pieces and `fresh` as one part of the driver, which must have `streamPart`. Each of `fresh` completes
 * what would otherwise be a part of its own. `calling` gives the options for each call to the upload store.
 */
export async function streamParts(
  session: Session,
  sealer: Sealer,
  fresh: AsyncIterable<Uint8Array>,
  calling: () => Cancellable,
): Promise<void> {
  const { state, settings } = session;
  const { carry, waiting, names } = await readPartStart(session, sealer, calling());
  const number = checkNumber(session, state.lastNumber + 1);
  let { segments } = state;
  async function* sealed(): AsyncGenerator<Uint8Array> {
    yield carry;
    for await (const bytes of fresh) {
      yield* await sealer.segments([...waiting.splice(0), bytes], segments, state.segmentsPerPart);
      segments += state.segmentsPerPart;
    }
  }
  const receipt = (await settings.multipart.streamPart?.(state.upload, number, sealed())) as string;
  const offset = segments * headerOf(state).segmentSize;
  await commit(session, [receipt], { segments, offset, carry: '', lastNumber: number, usedNumber: number }, calling());
  await removePieces(session, names, calling());
}

/** Makes parts count, in the place of the pieces that they hold. */
async function commit(
  session: Session,
  receipts: string[],
  progress: Partial<State>,
  call: Cancellable,
): Promise<void> {
  const kept = await storeReceipts(session, [...session.state.receipts, ...receipts], call);
  await session.update({ ...progress, ...kept, lastPiece: undefined }, call);
}

/** Pieces that this fails to remove are removed when the upload ends. */
async function removePieces({ settings, id }: Session, names: string[], call: Cancellable): Promise<void> {
  await settings.store.remove(id, names, call).catch(ignore);
}

function checkNumber({ settings }: Session, number: number): number {
  if (number <= settings.multipart.maxParts) return number;
  throw new AcsError('limit_exceeded', 'Too many parts of this upload have failed. Start it again.');
}

/** On a store where a retry may have to reuse a part number, only one attempt runs at a time. */
async function withPartLock(
  session: Session,
  call: Cancellable,
  work: (call: Cancellable) => Promise<void>,
): Promise<void> {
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
  await session.update({ lastNumber: checkNumber(session, first + parts.length - 1) }, call);
  const receipts: string[] = [];
  for (const [index, part] of parts.entries())
    receipts.push(await multipart.writePart(upload, first + index, part, call));
  return receipts;
}

async function storeReceipts(session: Session, receipts: string[], call: Cancellable): Promise<Partial<State>> {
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
