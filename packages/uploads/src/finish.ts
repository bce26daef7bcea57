// The ways in which an upload ends.

import { AcsError } from '@acs/crypto';
import { ignore, sleep, yieldIfBusy } from '@acs/crypto/internal';
import { encodeHeader, type Header, storedSize } from '@acs/format';
import { sameBytes } from '@acs/format/bytes';
import { DETACHED_MARKER } from '@acs/format/internal';
import type { FileInfo } from '@acs/storage';
import type { Cancellable } from '@acs/storage/driver';
import { cleanUp, unlessMissing } from '@acs/storage/driver';
import { describeFile, HEADER_NAME, type LocatedFile, locateFile } from '@acs/storage/internal';
import { allReceipts, storePart } from './parts.js';
import { headerOf, withSealer } from './sealer.js';
import type { Settings } from './settings.js';
import { isLink } from './state/chain.js';
import { isId, OffsetConflict, Session, STATE, type State } from './state/session.js';

const MAX_ATTEMPTS = 10;
/** Discarding an upload takes about as long as encrypting this many bytes. */
const SWEEP_COST = 128 * 1024;

export async function complete(settings: Settings, id: string, call: Cancellable): Promise<FileInfo> {
  for (let attempt = 0; ; attempt++) {
    const session = await Session.open(settings, id, call);
    try {
      if (session.state.phase === 'open') await storeLastPart(session, call);
      const file = session.state.file ?? (await assembleFile(session, call));
      await cleanUp((last) => removeLinks(session, last), call);
      return { ...file, key: session.key, lastModified: new Date(file.lastModified) };
    } catch (error) {
      if (!(error instanceof OffsetConflict) || attempt === MAX_ATTEMPTS) throw error;
      // Another call is doing the same work. Each would keep overtaking the other if neither waited.
      await sleep(Math.random() * 20 * 2 ** attempt, call.signal);
    }
  }
}

async function storeLastPart(session: Session, call: Cancellable): Promise<void> {
  const { offset, size = offset } = session.state;
  if (offset < size)
    throw new AcsError('truncated', `The upload has only ${offset} of its ${size} bytes. Append the rest first.`);
  await withSealer(session, call, (sealer) => storePart(session, sealer, undefined, call));
}

async function assembleFile(session: Session, call: Cancellable): Promise<NonNullable<State['file']>> {
  const { settings, state } = session;
  const { multipart } = settings;
  const stored = await joinParts(session, call).catch(async (error: unknown) => {
    // An earlier call may have got this far and then died, or never have had its answer.
    const found = await unlessMissing(locateFile(settings.storage.driver, state.upload.key, call.signal)).catch(ignore);
    if (!found?.header || !sameBytes(identityOf(found.header), identityOf(headerOf(state)))) throw error;
    // Discard any parts that remain. Not on S3: it does that itself, and may still be joining them for another call.
    if (!multipart.discardsSpareParts) await cleanUp((last) => multipart.abort(state.upload, last), call);
    return found;
  });
  const info = describeFile(stored);
  const file = { ...info, lastModified: info.lastModified.toISOString() };
  // Drop the header, or the upload store would keep a wrapped data key that no rotation reaches.
  const upload = { ...state.upload, metadata: info.metadata };
  await session.update({ phase: 'done', file, upload, header: '', receipts: [], earlierReceipts: undefined }, call);
  return file;
}

/** The bytes that only this file's header has. Version 1 has no IV there, but its wrapped key is as unique. */
function identityOf(header: Header): Uint8Array {
  return header.version === 2 ? header.iv : encodeHeader(header);
}

async function removeLinks({ settings: { store }, id }: Session, call: Cancellable): Promise<void> {
  await store.remove(id, (await store.names(id, call)).filter(isLink), call);
}

async function joinParts(session: Session, call: Cancellable): Promise<Omit<LocatedFile, 'source'>> {
  const { upload, ifAbsent, offset } = session.state;
  const written = await session.settings.multipart.complete(upload, await allReceipts(session, call), {
    ifAbsent,
    ...call,
  });
  const header = headerOf(session.state);
  const detached = Object.hasOwn(upload.metadata, HEADER_NAME);
  const size = storedSize(header, offset) - (detached ? header.length - DETACHED_MARKER.length : 0);
  return {
    key: upload.key,
    header,
    detached,
    object: { ...written, size, contentType: upload.contentType, metadata: upload.metadata },
  };
}

/** Discards an upload in any phase. With `onlyIfEnded`, one that is still in use is left. Returns whether there was one. */
export async function discard(
  settings: Settings,
  id: string,
  call: Cancellable,
  onlyIfEnded = false,
): Promise<boolean> {
  const { store, multipart } = settings;
  let session = await Session.find(settings, id, call);
  if (session && !(onlyIfEnded ? session.hasEnded : session.isWithinPrefix)) return false;
  // From here on no append can commit, and if this call dies a sweep does the rest.
  while (session && !(await session.tryUpdate({ phase: 'aborted' }, call)))
    session = await Session.find(settings, id, call);
  if (session && !session.state.file) await multipart.abort(session.state.upload, call);
  if (!isId(id)) return false;
  await store.remove(
    id,
    (await store.names(id, call)).filter((name) => name !== STATE),
    call,
  );
  if (session) await store.remove(id, [STATE], call);
  return session !== undefined;
}

/** Discards the uploads that have ended. If one fails, the rest are still tried, and its error is thrown at the end. */
export async function sweep(settings: Settings, call: Cancellable): Promise<number> {
  let swept = 0;
  let failure: { error: unknown } | undefined;
  for await (const id of settings.store.ids(call)) {
    // A store in memory never waits, so a long sweep would hold up everything else.
    await yieldIfBusy(SWEEP_COST);
    try {
      if (await discard(settings, id, call, true)) swept++;
    } catch (error) {
      call.signal?.throwIfAborted();
      failure ??= { error };
    }
  }
  await settings.store.sweep?.({ before: new Date(Date.now() - settings.ttl), ...call });
  if (failure) throw failure.error;
  return swept;
}
