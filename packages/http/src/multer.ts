/**
 * A multer storage engine that encrypts each upload.
 *
 * @module
 */

import { PassThrough, type Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { AcsError, type Context } from '@acs/crypto';
import { randomId } from '@acs/crypto/internal';
import type { Storage } from '@acs/storage';
import type { Request } from 'express';
import type { StorageEngine } from 'multer';

declare global {
  namespace Express.Multer {
    interface File {
      /** Where `multerStorage` put the file. */
      key?: string;
    }
  }
}

type ForFile<T> = (request: Request, file: Express.Multer.File) => T | Promise<T>;

/** Options of `multerStorage`. */
export interface MulterStorageOptions {
  /** Chooses a file's key: a random UUID by default. */
  key?: ForFile<string>;
  /** Pairs to bind to a file, beside the storage's own. */
  context?: ForFile<Context>;
  /** Fails with `conflict` rather than replace an object. */
  ifAbsent?: boolean;
}

/**
 * A multer storage engine that encrypts each file as it arrives, with no temporary file. It sets `key` and `size`.
 *
 * @example
 * ```ts
 * const upload = multer({ storage: multerStorage(files), limits: { fileSize: 100_000_000 } });
 * app.post('/files', upload.single('file'), (req, res) => res.json({ key: req.file?.key }));
 * ```
 */
export function multerStorage(files: Storage, options: MulterStorageOptions = {}): StorageEngine {
  const { key: keyOf = () => randomId(), context: contextOf = () => ({}), ifAbsent } = options;
  if (typeof files?.put !== 'function') throw new AcsError('invalid_argument', 'files must come from createStorage.');
  if (typeof keyOf !== 'function' || typeof contextOf !== 'function')
    throw new AcsError('invalid_argument', 'key and context must be functions of the request and the file.');

  async function store(request: Request, file: Express.Multer.File): Promise<Partial<Express.Multer.File>> {
    const signal = truncationSignal(request, file.stream);
    // A failed `put` destroys its source, but the parser needs its own stream drained to reach the rest of the form.
    const body = file.stream.pipe(new PassThrough());
    try {
      const key = await keyOf(request, file);
      const context = await contextOf(request, file);
      const { size } = await files.put(key, body, { contentType: file.mimetype, context, ifAbsent, signal });
      return { key, size };
    } finally {
      file.stream.unpipe(body).resume();
    }
  }

  return {
    _handleFile(request, file, done) {
      store(request, file).then((stored) => done(null, stored), done);
    },
    _removeFile(_request, { key }, done) {
      if (key === undefined) done(null);
      else files.delete(key).then(() => done(null), done);
    },
  };
}

/** Aborts once a file cannot arrive whole. One that passes `limits.fileSize` would otherwise end like any other. */
function truncationSignal(request: Request, stream: Readable & { truncated?: boolean }): AbortSignal {
  const cut = new AbortController();
  const tooLarge = (): void => cut.abort(new AcsError('limit_exceeded', 'The file is larger than limits.fileSize.'));
  const broken = (cause: unknown): void =>
    cut.abort(new AcsError('truncated', 'The upload ended before the file did. Send it again.', { cause }));
  if (stream.truncated) tooLarge();
  stream.once('limit', tooLarge);
  // The request is watched too, so as not to rely on multer to end the file's stream when the client goes.
  function closed(): void {
    if (!request.complete) broken(request.errored);
  }
  request.once('close', closed);
  finished(stream)
    .catch(broken)
    .finally(() => request.off('close', closed));
  return cut.signal;
}
