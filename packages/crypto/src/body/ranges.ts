import type { Range } from '@acs/format';
import { closingOnError, type Output } from '../streams/output.js';
import { readSpan } from '../streams/range-source.js';
import type { OpenFile, RangeSource } from '../types.js';
import type { Body, RangedFile } from './types.js';

/** An open file whose ranges have not been made into streams. */
export interface RangeReader extends Omit<OpenFile, 'read'> {
  read(range?: Range, options?: { signal?: AbortSignal }): Promise<Output>;
}

/** Reads ranges of a file of `size` plaintext bytes. It takes over the body's keys, and `outer` ends every read. */
export function rangeReader(
  body: Body,
  source: RangeSource,
  size: number | undefined,
  outer: AbortSignal | undefined,
): RangeReader {
  // The keys last until the file is closed and every read of it has ended.
  const users = new Set<object>([source]);
  const release = (user: object): void => {
    if (users.delete(user) && users.size === 0) body.destroy();
  };
  return {
    size,
    close: () => release(source),
    async read(range = { offset: 0 }, { signal } = {}) {
      const file: RangedFile = {
        storedSize: source.size,
        size,
        read(offset, length) {
          const reader = readSpan(source, { offset, length }, outer);
          users.add(reader);
          reader.onClose(() => release(reader));
          reader.closeOn(signal);
          if (!users.has(source)) reader.close();
          return reader;
        },
      };
      const output = await body.openRange(file, range);
      // A source that cannot be read fails this call, while a server can still send an error status.
      await closingOnError(output.reader, () => output.reader.peek(1));
      return output;
    },
  };
}
