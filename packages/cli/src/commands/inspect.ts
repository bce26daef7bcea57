import { AcsError } from '@acs/crypto';
import { ByteReader, closingOnError, readHeader } from '@acs/crypto/internal';
import { plaintextSize } from '@acs/format';
import { printable, quote } from '@acs/format/errors';
import type { Encryption } from '@acs/storage';
import type { Command } from 'commander';
import { openInput } from '../files/input.js';
import { explainingTextForms } from '../files/text-forms.js';
import { isStreamOrLink, openObject, type PlaceOptions } from '../locations/places.js';
import { withRoot } from '../options.js';
import { print } from '../terminal/print.js';

interface Description extends Encryption {
  size: number | null;
  storedSize: number;
  contentType: string | null;
}

/** Adds `acs inspect`. */
export function inspect(program: Command, signal: AbortSignal): void {
  withRoot(program.command('inspect'))
    .description("show what a file's header says; needs no key")
    .argument('<place>', 'the file, or - for standard input')
    .option('--json', 'print a line of JSON')
    .action(async (place: string, options: PlaceOptions & { json?: boolean }) => {
      const file = await explainingTextForms(place, signal, () =>
        isStreamOrLink(place) ? describeInput(place, signal) : describeObject(place, options, signal),
      );
      // printable escapes a control character as JSON does, so the JSON stays valid.
      await print((options.json ? [JSON.stringify(file)] : formatDescription(file)).map(printable).join('\n'));
    });
}

async function describeObject(place: string, options: PlaceOptions, signal: AbortSignal): Promise<Description> {
  const { files, key } = await openObject(place, options);
  const { encryption, size = null, storedSize, contentType = null } = await files.head(key, { signal });
  if (encryption) return { ...encryption, size, storedSize, contentType };
  throw new AcsError(
    'not_encrypted',
    `${quote(place)} is not an ACS file: it is plaintext, or another tool encrypted it.`,
  );
}

async function describeInput(place: string, signal: AbortSignal): Promise<Description> {
  const input = await openInput(place, signal);
  const reader = new ByteReader(input.chunks, signal);
  const header = await closingOnError(reader, () => readHeader((length) => reader.peek(length)));
  let storedSize = input.size ?? 0;
  if (input.size === undefined) for await (const chunk of reader) storedSize += chunk.length;
  reader.close();
  const { version, context, slots } = header;
  const keys = slots.map(({ provider, keyId }) => ({ provider, keyId }));
  return { version, context, keys, size: plaintextSize(header, storedSize) ?? null, storedSize, contentType: null };
}

function formatDescription({ version, size, storedSize, contentType, keys, context }: Description): string[] {
  const row = (label: string, value: string): string => `${label.padEnd(14)}${value}`;
  return [
    row('Format', `version ${version}`),
    row('Size', size === null ? 'not stated' : `${size} bytes`),
    row('Stored size', `${storedSize} bytes`),
    ...(contentType ? [row('Content type', contentType)] : []),
    ...keys.map(({ provider, keyId }) => row('Key', `${provider} ${keyId || '(unnamed)'}`)),
    ...Object.entries(context).map(([name, value]) => row('Context', `${name}=${value}`)),
  ];
}
