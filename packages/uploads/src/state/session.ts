// An upload's state is one record, and changes only by compare-and-set. Everything else that an append writes has a
// name or a number of its own, and counts only once the state points to it. So a stale writer can commit nothing.

import { AcsError } from '@acs/crypto';
import { randomId } from '@acs/crypto/internal';
import { utf8 } from '@acs/format/bytes';
import { quote } from '@acs/format/errors';
import type { FileInfo } from '@acs/storage';
import type { Cancellable, Upload } from '@acs/storage/driver';
import type { Settings } from '../settings.js';

/** The record that holds the state. */
export const STATE = 'state';

/** The state's version for each file format. A release that cannot write version 1 files must not resume one. */
export const STATE_VERSIONS = { 2: 1, 1: 2 } as const;

export interface State {
  version: 1 | 2;
  /** Random, so that no two writes of a state are alike. */
  revision: string;
  /** `sealed` has all its parts, and waits for the store to join them. */
  phase: 'open' | 'sealed' | 'done' | 'aborted';
  createdAt: number;
  expiresAt: number;
  size?: number;
  offset: number;
  ifAbsent?: boolean;
  /** What an adapter keeps for its client, such as a tus upload's metadata. */
  notes?: Record<string, string | null>;
  /** The driver's upload. */
  upload: Upload;
  /** The file's header, as base64. */
  header: string;
  segmentsPerPart: number;
  /** How many segments have been sealed. The plaintext between them and `offset` waits in pieces. */
  segments: number;
  /** The sealed bytes that did not fit in the last part, as base64. At first, what the object starts with. */
  carry: string;
  /** The highest part number that any attempt has taken. */
  lastNumber: number;
  /** The number of the last part that counts. */
  usedNumber: number;
  /** The latest receipts, and the record that holds those before them. */
  receipts: string[];
  earlierReceipts?: string;
  /** The record of the latest piece. */
  lastPiece?: string;
  file?: Omit<FileInfo, 'lastModified'> & { lastModified: string };
}

/** An append at the wrong offset, or one that lost a race. */
export class OffsetConflict extends AcsError {
  /** Where the upload goes on. */
  readonly offset: number;

  constructor(offset: number) {
    super('conflict', `The upload is at offset ${offset}. Go on from there.`);
    this.offset = offset;
  }

  /** Also recognises one from another copy of the library. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof AcsError && value.code === 'conflict' && 'offset' in value;
  }
}

/** One upload, as it was last read or written here. */
export class Session {
  readonly settings: Settings;
  readonly id: string;
  state: State;
  #stored: Uint8Array | undefined;

  constructor(settings: Settings, id: string, state: State, stored?: Uint8Array) {
    this.settings = settings;
    this.id = id;
    this.state = state;
    this.#stored = stored;
  }

  /** Reads an upload in any phase, even one that has expired. */
  static async find(settings: Settings, id: string, call: Cancellable): Promise<Session | undefined> {
    call.signal?.throwIfAborted();
    const stored = isId(id) ? await settings.store.get(id, STATE, call) : undefined;
    return stored && new Session(settings, id, parseState(stored), stored);
  }

  /** Reads an upload that its client can still use. */
  static async open(settings: Settings, id: string, call: Cancellable): Promise<Session> {
    const session = await Session.find(settings, id, call);
    if (session?.isWithinPrefix && !session.hasEnded) return session;
    throw new AcsError('not_found', 'There is no such upload: it was aborted or has expired. Start it again.');
  }

  /** Storages with different prefixes may share an upload store. */
  get isWithinPrefix(): boolean {
    return this.state.upload.key.startsWith(this.settings.prefix);
  }

  /** The file's key, without the storage's prefix. */
  get key(): string {
    return this.state.upload.key.slice(this.settings.prefix.length);
  }

  get hasEnded(): boolean {
    return this.state.phase === 'aborted' || this.state.expiresAt <= Date.now();
  }

  /** Changes the state unless someone else has since it was read, and returns whether it did. */
  async tryUpdate(changes: Partial<State>, call: Cancellable): Promise<boolean> {
    const state = { ...this.state, ...changes, revision: randomId() };
    const next = utf8(JSON.stringify(state));
    if (!(await this.settings.store.swap(this.id, STATE, this.#stored, next, call))) return false;
    this.state = state;
    this.#stored = next;
    return true;
  }

  /** Like `tryUpdate`, but losing is a conflict. */
  async update(changes: Partial<State>, call: Cancellable): Promise<void> {
    if (!(await this.tryUpdate(changes, call))) throw await this.conflictError(call);
  }

  /** The error for a call that lost a race with another. */
  async conflictError(call: Cancellable): Promise<OffsetConflict> {
    return new OffsetConflict((await Session.open(this.settings, this.id, call)).state.offset);
  }
}

export function isId(id: unknown): id is string {
  return typeof id === 'string' && /^[^\p{Cc}\p{Cs}]{1,120}$/u.test(id) && utf8(id).length <= 120;
}

function parseState(stored: Uint8Array): State {
  let state: Partial<State> | undefined;
  try {
    state = JSON.parse(new TextDecoder().decode(stored));
  } catch {
    throw damaged('state');
  }
  const known = state?.version === 1 || state?.version === 2;
  if (known && state && isValidState(state)) return state as State;
  if (known || typeof state?.version !== 'number') throw damaged('state');
  throw new AcsError(
    'unsupported',
    `The upload's state has version ${quote(String(state?.version))}, which needs a newer ACS.`,
  );
}

/** Rejects counts that are not whole numbers: they would encrypt the wrong bytes, or loop for ever. */
function isValidState(state: Partial<State>): boolean {
  const { createdAt, expiresAt, size = 0, offset, segments, segmentsPerPart, lastNumber, usedNumber } = state;
  const counts = [createdAt, size, offset, segments, segmentsPerPart, lastNumber, usedNumber];
  return (
    counts.every((count) => Number.isSafeInteger(count) && Number(count) >= 0) &&
    segmentsPerPart !== 0 &&
    typeof expiresAt === 'number' &&
    Array.isArray(state.receipts) &&
    [state.header, state.carry, state.upload?.key, state.upload?.id].every((text) => typeof text === 'string')
  );
}

export function damaged(what: string): AcsError {
  return new AcsError('invalid_format', `The upload's ${what} is damaged or missing. Start the upload again.`);
}
