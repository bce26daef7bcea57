import { AcsError, type Source } from '@acs/crypto';
import { ByteReader, ignore } from '@acs/crypto/internal';
import { concat } from '@acs/format/bytes';
import { checkInteger } from '@acs/format/errors';
import type { Cancellable } from '@acs/storage/driver';
import { checkSize } from './create.js';
import { roomInPart, storePart, storePiece } from './parts.js';
import { type Sealer, withSealer } from './sealer.js';
import type { Settings } from './settings.js';
import { OffsetConflict, Session } from './state/session.js';

/** Milliseconds to spend on saving the bytes of a request that broke off. */
const SAVE_TIMEOUT = 30_000;

export async function append(
  settings: Settings,
  id: string,
  offset: number,
  source: Source,
  call: Cancellable,
): Promise<{ offset: number }> {
  const reader = new ByteReader(source, call.signal);
  try {
    checkInteger(offset, 'offset');
    const session = await Session.open(settings, id, call);
    if (offset !== session.state.offset) await checkIsRepeat(reader, offset, session.state.offset);
    else if (await hasBytes(reader, session))
      await withSealer(session, call, (sealer) => receive(session, sealer, reader, call));
    return { offset: session.state.offset };
  } finally {
    reader.close();
  }
}

/** A chunk that lies wholly before the upload's end is a repeat. One that runs past it may be another writer's. */
async function checkIsRepeat(reader: ByteReader, offset: number, current: number): Promise<void> {
  for (let end = offset; end <= current; ) {
    const chunk = await reader.next();
    if (!chunk) return;
    end += chunk.length;
  }
  throw new OffsetConflict(current);
}

/** Returns whether the source has any bytes. It throws for one that is known to be too long. */
async function hasBytes(reader: ByteReader, session: Session): Promise<boolean> {
  checkFits(session, reader.size ?? 0);
  const { length } = await reader.peek(1);
  // Checked before the data key is unwrapped, since a finished upload no longer has one.
  checkFits(session, length);
  return length > 0;
}

async function receive(session: Session, sealer: Sealer, reader: ByteReader, call: Cancellable): Promise<void> {
  for (;;) {
    const room = roomInPart(session.state);
    const { chunks, length, failure } = await readUpTo(reader, room);
    checkFits(session, length);
    if (length === room) {
      await storePart(session, sealer, chunks, call);
      continue;
    }
    if (!failure) {
      if (length > 0) await storePiece(session, sealer, concat(chunks), call);
      return;
    }
    // The caller's signal may be what broke the request.
    if (length > 0)
      await storePiece(session, sealer, concat(chunks), { signal: AbortSignal.timeout(SAVE_TIMEOUT) }).catch(ignore);
    throw failure.error;
  }
}

/** Reads up to `limit` bytes, and returns them even if the source then fails. */
async function readUpTo(
  reader: ByteReader,
  limit: number,
): Promise<{ chunks: Uint8Array[]; length: number; failure?: { error: unknown } }> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  try {
    while (length < limit) {
      const chunk = await reader.next(limit - length);
      if (!chunk) break;
      chunks.push(chunk.slice());
      length += chunk.length;
    }
    return { chunks, length };
  } catch (error) {
    return { chunks, length, failure: { error } };
  }
}

function checkFits({ settings, state }: Session, length: number): void {
  const end = state.offset + length;
  if (end > (state.size ?? end))
    throw new AcsError('invalid_argument', `That is more than the upload's ${state.size} bytes.`);
  checkSize(settings, end);
}
