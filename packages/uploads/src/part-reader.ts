import type { ByteReader } from '@acs/crypto/internal';

/** The plaintext that was read for one part. */
export interface Arrived {
  /** Valid until the next part is read. */
  bytes: Uint8Array;
  /** Whether they fill the part. If not, the source has ended or failed. */
  isFull: boolean;
  /** The upload's offset after them. */
  end: number;
  failure?: { error: unknown };
}

/** Reads an append's source a part at a time, and keeps what arrived even if the source then fails. */
export class PartReader {
  readonly #reader: ByteReader;
  readonly #partSize: number;
  #offset: number;
  #room: number;
  #buffer = new Uint8Array(0);
  #reading: Promise<Arrived> | undefined;

  /** The source starts at `offset`, with `room` bytes left in that part. */
  constructor(reader: ByteReader, { offset, room, partSize }: { offset: number; room: number; partSize: number }) {
    this.#reader = reader;
    this.#offset = offset;
    this.#room = room;
    this.#partSize = partSize;
  }

  /** Resolves to the current part. It never rejects, and gives the same part until `advance` is called. */
  current(): Promise<Arrived> {
    this.#reading ??= this.#read(this.#room);
    return this.#reading;
  }

  /** Moves on from a full part. */
  advance(): void {
    this.#offset += this.#room;
    this.#room = this.#partSize;
    this.#reading = undefined;
  }

  async #read(room: number): Promise<Arrived> {
    let length = 0;
    let failure: Arrived['failure'];
    try {
      while (length < room) {
        const chunk = await this.#reader.next(room - length);
        if (!chunk) break;
        this.#reserve(length + chunk.length, room);
        this.#buffer.set(chunk, length);
        length += chunk.length;
      }
    } catch (error) {
      failure = { error };
    }
    return { bytes: this.#buffer.subarray(0, length), isFull: length === room, end: this.#offset + length, failure };
  }

  /** The buffer grows as bytes arrive, since a request may hold far less than a part. */
  #reserve(needed: number, limit: number): void {
    if (needed <= this.#buffer.length) return;
    const larger = new Uint8Array(Math.min(limit, Math.max(needed, 4 * this.#buffer.length)));
    larger.set(this.#buffer);
    this.#buffer = larger;
  }
}
