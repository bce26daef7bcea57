import { printable } from '@acs/format/errors';
import type { Command } from 'commander';
import { usageError } from '../errors.js';
import { openInput } from '../files/input.js';
import { explainingTextForms } from '../files/text-forms.js';
import { loadCipher } from '../keys/specs.js';
import { isStreamOrLink, openObject, type PlaceOptions } from '../locations/places.js';
import {
  type BindingOptions,
  contextFor,
  type DecryptingOptions,
  withBindKey,
  withDecrypting,
  withRoot,
} from '../options.js';
import { print } from '../terminal/print.js';
import { type Track, withProgress } from '../terminal/progress.js';

type Options = DecryptingOptions & BindingOptions & PlaceOptions;

/** Adds `acs verify`. */
export function verify(program: Command, signal: AbortSignal): void {
  async function open(place: string, options: Options, track: Track): Promise<AsyncIterable<Uint8Array>> {
    const cipher = await loadCipher(options, signal);
    const call = { context: options.context, expectedSize: options.expectedSize, signal };
    if (isStreamOrLink(place)) {
      if (options.bindKey) throw usageError('A pipe or a link has no object key. Give its pair with --context.');
      const { chunks, size } = await openInput(place, signal);
      return cipher.decryptStream(track(chunks, size), call);
    }
    const { files, key } = await openObject(place, options, cipher);
    const { body, size } = await files.get(key, { ...call, context: contextFor(options, key) });
    return track(body, size);
  }

  withBindKey(withDecrypting(withRoot(program.command('verify'))))
    .description('check that a whole file decrypts, and write nothing')
    .argument('<place>', 'the file, or - for standard input')
    .action(async (place: string, options: Options) => {
      let size = 0;
      await withProgress(async (track) => {
        const chunks = await explainingTextForms(place, signal, () => open(place, options, track));
        for await (const chunk of chunks) size += chunk.length;
      });
      await print(`${printable(place)}: OK, ${size} bytes`);
    });
}
