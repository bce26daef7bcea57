import { AcsError } from '@acs/crypto';
import { beginFile, cipherSettings, randomBytes } from '@acs/crypto/internal';
import { toBase64, toHex } from '@acs/format/bytes';
import { checkInteger } from '@acs/format/errors';
import { cleanUp, conflict, unlessMissing } from '@acs/storage/driver';
import { checkAttributes, checkKey, conditionFor, contextToWrite, placeHeader } from '@acs/storage/internal';
import type { Settings } from './settings.js';
import { isId, Session, STATE, STATE_VERSIONS, type State } from './state/session.js';
import type { CreateOptions } from './types.js';

/** Small, so that few bytes have to wait as pieces, and be written twice. */
const MIN_PART_SIZE = 512 * 1024;

/** The share of a store's part numbers that a file may need. The rest are for retries. */
const USABLE_NUMBERS = 0.9;

/** The option in which an adapter passes what it keeps for its client. It survives a wrapper that spreads the options. */
export const NOTES: unique symbol = Symbol.for('acs.uploadNotes');

interface WithNotes {
  [NOTES]?: State['notes'];
}

export async function create(
  settings: Settings,
  givenKey: string,
  options: CreateOptions & WithNotes,
): Promise<{ id: string }> {
  const { storage, multipart, format } = settings;
  const { id = toHex(randomBytes(16)), size, signal, [NOTES]: notes } = options;
  checkKey(givenKey);
  const key = settings.prefix + givenKey;
  if (!isId(id))
    throw new AcsError(
      'invalid_argument',
      "An upload's id must be text of 1 to 120 bytes, with no control characters.",
    );
  if (size !== undefined) checkSize(settings, size);
  const { contentType, metadata: given } = checkAttributes(options.contentType, options.metadata);
  const context = contextToWrite(storage, key, options.context);
  const { ifAbsent } = conditionFor(storage, options.ifAbsent);
  // Spares the client a long upload that is bound to fail. The check that counts is made on completing.
  if (ifAbsent && (await unlessMissing(storage.driver.stat(key, { signal })))) throw conflict(key, { ifAbsent });

  const header = await beginFile(storage.cipher, format, { context, signal });
  const detached = format === 2 && storage.header === 'metadata';
  const { start, metadata } = placeHeader(storage.driver, header, detached, given);
  const partSize = Math.max(
    MIN_PART_SIZE,
    multipart.minPartSize,
    (size ?? settings.maxSize) / (multipart.maxParts * USABLE_NUMBERS),
  );

  const upload = { key, contentType, metadata, id: await multipart.begin(key, { contentType, metadata, signal }) };
  const createdAt = Date.now();
  const session = new Session(settings, id, {
    version: STATE_VERSIONS[format],
    revision: '',
    phase: 'open',
    createdAt,
    expiresAt: createdAt + settings.ttl,
    size,
    ifAbsent,
    notes,
    upload,
    header: toBase64(header),
    segmentsPerPart: Math.ceil(partSize / cipherSettings.of(storage.cipher).segmentSize),
    offset: 0,
    segments: 0,
    carry: toBase64(start),
    lastNumber: 0,
    usedNumber: 0,
    receipts: [],
  });
  try {
    if (await session.tryUpdate({}, { signal })) return { id };
    throw new AcsError('conflict', 'An upload with that id already exists.');
  } catch (error) {
    await undoCreate(session);
    throw error;
  }
}

/** Undoes a `create` that failed, but may have stored its state. If that cannot be removed, the upload stays usable. */
async function undoCreate({ settings, id, state: { upload } }: Session): Promise<void> {
  let stored = false;
  await cleanUp(async (call) => {
    stored = (await Session.find(settings, id, call))?.state.upload.id === upload.id;
    if (stored) await settings.store.remove(id, [STATE], call);
    stored = false;
  });
  if (!stored) await cleanUp((call) => settings.multipart.abort(upload, call));
}

export function checkSize({ maxSize }: Settings, size: number): void {
  if (checkInteger(size, 'size') > maxSize)
    throw new AcsError('limit_exceeded', `An upload may have at most ${maxSize} bytes.`);
}
