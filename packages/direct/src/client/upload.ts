import { AcsError } from '@acs/crypto';
import { abortingOnError, isBlob, type SegmentSealer, sealerWithDataKey } from '@acs/crypto/internal';
import { toHex } from '@acs/format/bytes';
import { checkInteger } from '@acs/format/errors';
import { type Layout, layoutOf, type Part, partsOf } from '../layout.js';
import type { UploadTicket } from '../messages.js';
import { checkCallbacks, type Decoded, decodeMessage, isCount, isUrl, notA } from './message.js';
import { type LocalFile, readPart, sealPart } from './parts.js';
import { put } from './put.js';
import { retrier } from './retry.js';
import { NO_NOTES, type ResumeStore, type SentParts, sentParts } from './sent-parts.js';

const KIND = 'ticket from startUpload';

/** Options of `upload`. */
export interface UploadOptions {
  /** Is told how many of the file's bytes have been sent. */
  onProgress?: (progress: { loaded: number; total: number }) => void;
  signal?: AbortSignal;
  /** Fetches a ticket from the server's `resumeUpload`. It is called when the bucket refuses a URL, as it does once one expires. */
  renew?: () => Promise<UploadTicket>;
  /** Parts in flight at once: 3 by default, and at most 16. */
  concurrency?: number;
  /** Where to note which parts were sent: `localStorage` in a page, and otherwise memory. */
  resumeStore?: ResumeStore;
}

/**
 * Encrypts a file and sends it to the bucket. Then have the server call `finishUpload`. After a failure or a reload, call it
 * again with a ticket of the same upload: it sends only what is missing, and fails with `conflict` if the file is another.
 *
 * @example
 * ```ts
 * await upload(ticket, input.files[0], { onProgress: ({ loaded, total }) => (bar.value = loaded / total) });
 * ```
 */
export async function upload(ticket: UploadTicket, blob: Blob, options: UploadOptions = {}): Promise<void> {
  checkInteger(options?.concurrency ?? 1, 'concurrency', 1, 16);
  checkCallbacks(options, 'onProgress', 'renew');
  const { header, dataKey, layout } = decodeTicket(ticket);
  if (!isBlob(blob)) throw new AcsError('invalid_argument', 'upload takes a File or a Blob.');
  if (blob.size !== ticket.size)
    throw new AcsError('conflict', `The file has ${blob.size} bytes, and its ticket is for ${ticket.size}.`);
  const sealer = await sealerWithDataKey(header, dataKey).finally(() => dataKey.fill(0));
  if (!sealer) throw notA(KIND);
  const sent = layout.partCount > 1 ? sentParts(toHex(header.iv), options.resumeStore) : NO_NOTES;
  await abortingOnError(options.signal, (signal) => {
    const file = { blob, segmentSize: header.segmentSize, layout, signal };
    return sendFile(ticket, file, sealer, sent, options);
  }).finally(sealer.destroy);
}

async function sendFile(
  ticket: UploadTicket,
  file: LocalFile,
  sealer: SegmentSealer,
  sent: SentParts,
  { onProgress, renew, concurrency = 3 }: UploadOptions,
): Promise<void> {
  const { signal } = file;
  const report = progressOf(file, onProgress);
  const withRetries = retrier(ticket, renew && (async () => checkRenewed(ticket, await renew())));

  const notes = sent.read();
  // Joining in would leave the notes of the client that began it out of date, and saves nothing over a new upload.
  if (ticket.started && sent !== NO_NOTES && Object.keys(notes).length === 0) {
    throw new AcsError('conflict', 'There are no notes here of which file this upload began with. Start a new one.', {
      fix: { option: 'resumeStore', advice: 'To resume outside a page, give a resumeStore that outlasts the process.' },
    });
  }

  async function confirm(part: Part): Promise<void> {
    const [digest, isSent] = notes[part.number] ?? [];
    if ((await readPart(file, part)) !== digest) throw anotherFile();
    if (isSent) report(part, part.size);
  }

  async function send(part: Part): Promise<void> {
    const sealed = await sealPart(file, part, sealer);
    const [claimed = sealed.digest] = sent.read()[part.number] ?? [];
    if (claimed !== sealed.digest) throw anotherFile();
    sent.write(part.number, [sealed.digest, false]);
    await withRetries(async ({ urlStart, urlEnds, headers }) => {
      const url = urlStart + urlEnds[part.number - 1];
      const status = await put({
        url,
        headers,
        body: sealed.body,
        signal,
        onSent: (bytes) => report(part, Math.min(bytes, part.size - 1)),
      });
      return status === 200 ? { result: status } : { status };
    }, signal);
    sent.write(part.number, [sealed.digest, true]);
    report(part, part.size);
  }

  // The last part goes first, so that a file with another ending is noticed however little was sent.
  const parts = partsOf(file.layout);
  parts.unshift(parts.pop() as Part);
  const noted = parts.filter(({ number }) => notes[number]);
  const missing = parts.filter(({ number }) => !notes[number]?.[1]);
  signal.throwIfAborted();
  await inParallel(noted, concurrency, confirm);
  await inParallel(missing, concurrency, send);
}

function anotherFile(): AcsError {
  return new AcsError('conflict', 'This is not the file that the upload began with. Choose that one, or start again.');
}

async function inParallel(parts: Part[], concurrency: number, work: (part: Part) => Promise<void>): Promise<void> {
  const queue = parts.values();
  async function worker(): Promise<void> {
    for (const part of queue) await work(part);
  }
  await Promise.all(Array.from({ length: concurrency }, worker));
}

/** Turns the bytes that were sent of each part into the file's progress, which never goes back. */
function progressOf(
  { blob: { size: total }, layout, signal }: LocalFile,
  onProgress: UploadOptions['onProgress'],
): (part: Part, bytes: number) => void {
  const byPart = new Map<number, number>();
  const stored = layout.padding + layout.storedSize;
  let sum = 0;
  return ({ number }, bytes) => {
    const before = byPart.get(number) ?? 0;
    if (bytes <= before || signal.aborted) return;
    byPart.set(number, bytes);
    sum += bytes - before;
    onProgress?.({ loaded: Math.floor(total * (sum / stored)), total });
  };
}

function decodeTicket(ticket: UploadTicket): Decoded & { layout: Layout } {
  const decoded = decodeMessage(ticket, KIND);
  const { segmentsPerPart, urlStart, urlEnds } = ticket;
  const layout = isCount(segmentsPerPart) && layoutOf(decoded.header, decoded.headerBytes, ticket);
  const hasUrls = layout && Array.isArray(urlEnds) && urlEnds.length === layout.partCount;
  if (!hasUrls || layout.part(1).end < 0 || !urlEnds.every((end) => isUrl(urlStart + end))) throw notA(KIND);
  return { ...decoded, layout };
}

function checkRenewed(first: UploadTicket, fresh: UploadTicket): UploadTicket {
  decodeTicket(fresh).dataKey.fill(0);
  if (fresh.header === first.header) return fresh;
  throw new AcsError('invalid_argument', 'renew must return a ticket of the same upload, from resumeUpload.');
}
