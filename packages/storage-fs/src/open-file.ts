// Open files, on Node's callback functions. Its own FileHandle takes twice as long to open and close, which makes up a
// third of the time to read a small object.

import { type BigIntStats, close, fchmod, fstat, fsync, ftruncate, futimes, open, read, writev } from 'node:fs';

type Callback<T> = (error: Error | null, result?: T) => void;

/** Calls a function that takes a callback. */
export function promised<T>(start: (done: Callback<T>) => void): Promise<T> {
  return new Promise((resolve, reject) => start((error, result) => (error ? reject(error) : resolve(result as T))));
}

/** An open file. Its owner must close it. */
export class OpenFile {
  readonly #descriptor: number;
  #callsUnderWay = 0;
  #onIdle: (() => void) | undefined;
  #closing: Promise<void> | undefined;

  private constructor(descriptor: number) {
    this.#descriptor = descriptor;
  }

  static async open(path: string, flags: string | number, mode?: number): Promise<OpenFile> {
    return new OpenFile(await promised((done) => open(path, flags, mode, done)));
  }

  /** Reads into `bytes`, and returns how many it read. */
  read(bytes: Uint8Array, position: number): Promise<number> {
    return this.#call((descriptor, done) => read(descriptor, bytes, 0, bytes.length, position, done));
  }

  /** Writes at the file's position, and returns how many bytes it wrote. */
  write(chunks: Uint8Array[]): Promise<number> {
    return this.#call((descriptor, done) => writev(descriptor, chunks, done));
  }

  stat(): Promise<BigIntStats> {
    return this.#call((descriptor, done) => fstat(descriptor, { bigint: true }, done));
  }

  /** Sets the access and modification times, in seconds. */
  setTime(time: number): Promise<void> {
    return this.#call((descriptor, done) => futimes(descriptor, time, time, done));
  }

  setMode(mode: number): Promise<void> {
    return this.#call((descriptor, done) => fchmod(descriptor, mode, done));
  }

  truncate(size: number): Promise<void> {
    return this.#call((descriptor, done) => ftruncate(descriptor, size, done));
  }

  sync(): Promise<void> {
    return this.#call((descriptor, done) => fsync(descriptor, done));
  }

  /** Closes the file once, after the calls that are under way: the next file to be opened may get its descriptor. */
  close(): Promise<void> {
    this.#closing ??= promised((done) => {
      this.#onIdle = () => close(this.#descriptor, done);
      if (this.#callsUnderWay === 0) this.#onIdle();
    });
    return this.#closing;
  }

  #call<T>(start: (descriptor: number, done: Callback<T>) => void): Promise<T> {
    return promised((done) => {
      if (this.#closing) throw new Error('The file has been closed.');
      start(this.#descriptor, (error, result) => {
        if (--this.#callsUnderWay === 0) this.#onIdle?.();
        done(error, result);
      });
      this.#callsUnderWay++;
    });
  }
}
