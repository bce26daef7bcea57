import { AcsError, type Source } from '@acs/crypto';
import { ByteReader, ignore, sleep } from '@acs/crypto/internal';
import { checkInteger } from '@acs/format/errors';
import type { Cancellable } from '@acs/storage/driver';
import { checkSize } from './create.js';
import { type Arrived, PartReader } from './part-reader.js';
import { placeInPart, storePart, storePiece, streamParts } from './parts.js';
import { type Sealer, withSealer } from './sealer.js';
import type { Settings } from './settings.js';
import { OffsetConflict, Session } from './state/session.js';

/** Milliseconds to spend on saving the bytes of a request that broke off. */
const SAVE_TIMEOUT = 30_000;

/** Milliseconds after which a streamed part ends. A server that is killed loses no more than this of a request. */
const COMMIT_INTERVAL = 500;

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
  const { offset } = session.state;
  checkFits(session, offset + (reader.size ?? 0));
  const { length } = await reader.peek(1);
  // Checked before the data key is unwrapped, since a finished upload no longer has one.
  checkFits(session, offset + length);
  return length > 0;
}

async function receive(session: Session, sealer: Sealer, reader: ByteReader, call: Cancellable): Promise<void> {
  const parts = new PartReader(reader, placeInPart(session.state));
  let saving: Cancellable | undefined;
  // The caller's signal may be what broke the request, and what has arrived is kept all the same.
  const save = (): Cancellable => (saving ??= { signal: AbortSignal.timeout(SAVE_TIMEOUT) });
  for (;;) {
    const { bytes, isFull, end, failure } = await parts.current();
    checkFits(session, end);
    if (!isFull) {
      const keeping = bytes.length > 0 ? storePiece(session, sealer, bytes, failure ? save() : call) : undefined;
      if (!failure) return keeping;
      await keeping?.catch(ignore);
      throw failure.error;
    }
    const { streamPart, writePart } = session.settings.multipart;
    if (streamPart?.insteadOf === writePart) {
      await streamParts(session, sealer, fullParts(session, parts), () => (call.signal?.aborted ? save() : call));
    } else {
      await storePart(session, sealer, bytes, call);
      parts.advance();
    }
  }
}

/** The current part, and the full ones that follow within `COMMIT_INTERVAL`. */
async function* fullParts({ settings, state }: Session, parts: PartReader): AsyncGenerator<Uint8Array> {
  const limit = Math.min(state.size ?? Infinity, settings.maxSize);
  const ended = new AbortController();
  const due = sleep(COMMIT_INTERVAL, ended.signal).catch(ignore);
  try {
    let part: Arrived | undefined = await parts.current();
    while (part?.isFull && part.end <= limit) {
      yield part.bytes;
      parts.advance();
      part = (await Promise.race([due, parts.current()])) ?? undefined;
    }
  } finally {
    ended.abort();
  }
}

function checkFits({ settings, state }: Session, end: number): void {
  if (end > (state.size ?? end))
    throw new AcsError('invalid_argument', `That is more than the upload's ${state.size} bytes.`);
  checkSize(settings, end);
}
