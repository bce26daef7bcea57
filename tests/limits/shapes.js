// Awkward inputs for each parser, all below its limits. The benchmark times each at a tenth of its size and at its
// size, and the limits' test runs each under a capped heap.

import { createCipher } from '@acs/crypto';
import { describeKeyset } from '@acs/fields';
import { lockbox } from '@acs/fields-rails';
import { decodeContext, encodeContext, encodeHeader, parseHeader } from '@acs/format';
import { parseSecretsFile } from '@acs/format/internal';
import { ageKey } from '@acs/provider-age';
import { rawKey } from '@acs/provider-env';
import { fromFigaro, parseEnv, setVariable } from '@acs/secrets/internal';
import { pieces, readAll, sampleBytes } from '@acs/testkit';
import {
  blob,
  cipher,
  column,
  credentials,
  follow,
  key,
  keys,
  long,
  querying,
  rails,
  reading,
  record,
  search,
  serve,
  times,
  unencrypted,
} from './subjects.js';

const given = (input, call) => () => call(input);
const pairs = (count) => Object.fromEntries(Array.from({ length: count }, (_, at) => [at.toString(36), '']));
const nested = (depth, inner) => (depth === 0 ? inner : [nested(depth - 1, inner)]);
const figaro = (text) => fromFigaro(text, 'test');
const trickled = (file) => cipher.decrypt(pieces(file, 1));

const slot = (size) => ({ provider: 'p', keyId: 'k'.repeat(size), wrapped: key });
const header = (size) =>
  encodeHeader({ version: 2, segmentSize: 1024, context: {}, slots: [slot(size)], iv: key, tag: key });
const inBase64 = Buffer.from(await cipher.encrypt('')).toString('base64');
const framed = (segmentSize, size) =>
  readAll(createCipher({ keys, format: 1, segmentSize }).encryptStream(sampleBytes(size)));

/** By parser and name: a size, what makes a call of any size, and the code that the call is refused with, if it is. */
export const shapes = {
  Headers: {
    'a long key id': [60_000, (n) => given(header(n), parseHeader)],
    'a byte at a time': [5000, (n) => given(header(n), trickled), 'no_matching_key'],
  },
  Context: {
    'many pairs': [600, (n) => given(pairs(n), (context) => decodeContext(encodeContext(context)))],
  },
  'Frames and segments': {
    'segments, a byte at a time': [5000, async (n) => given(await cipher.encrypt(sampleBytes(n)), trickled)],
    'a frame, a byte at a time': [5000, async (n) => given(await framed(65_536, n), trickled)],
    'small frames': [400, async (n) => given(await framed(1024, n * 1024), cipher.decrypt)],
  },
  'Range and conditions': {
    commas: [200_000, (n) => given({ range: `bytes=${','.repeat(n)}${'1'.repeat(n)}-${', '.repeat(n)}x` }, serve)],
    tags: [100_000, (n) => given({ 'if-none-match': `${'W/"a",'.repeat(n)}"${'W/'.repeat(n)}` }, serve)],
    dates: [100_000, (n) => given({ 'if-modified-since': `Mon, ${'00:00 '.repeat(n)}00:00:00` }, serve)],
  },
  'Signed links': {
    'many demands': [2000, (n) => given(`secret=1${times(n, (at) => `&context.${at}=`)}`, follow)],
  },
  'Key text': {
    'blank lines': [16_000, (n) => given(`a${' \n'.repeat(n / 2)}a`, rawKey), 'invalid_argument'],
    'age, with carriage returns': [16_000, (n) => given('\r'.repeat(n), ageKey), 'invalid_argument'],
    'age, long': [16_000, (n) => given(`age1${'q'.repeat(n)}`, ageKey), 'invalid_argument'],
  },
  'Column values and keysets': {
    'long text': [1_000_000, (n) => given(column('string').encrypt('é'.repeat(n)), column('string').decrypt)],
    'nearly a number': [
      30_000,
      (n) => given(`${'1'.repeat(n)}x`, unencrypted('number').decrypt),
      'authentication_failed',
    ],
    'sorted JSON': [10_000, (n) => given(nested(90, pairs(n)), column('json', { deterministic: true }).encrypt)],
    'a folded keyset': [
      50_000,
      (n) => given(`"${'AAAA \n'.repeat(n)}`, (text) => describeKeyset(cipher, text)),
      'invalid_argument',
    ],
  },
  Marshal: {
    hashes: [10_000, (n) => reading('marshal', `[${long(n)}${'{\x06i\x060'.repeat(n)}`)],
    'text in an old encoding': [
      5000,
      (n) =>
        reading('marshal', `[${long(n + 1)}I"\x06a\x06:\x0dencoding"\x0eShift_JIS${'I"\x06a\x06;\x00@\x07'.repeat(n)}`),
    ],
    writing: [10_000, (n) => given(Array(n).fill('a'), rails.marshal.encrypt)],
  },
  'Rails JSON': {
    'long integers': [10_000, (n) => reading('json', `[${'12345678901234567890,'.repeat(n)}0]`)],
    escapes: [300_000, (n) => reading('json', `["${'\\"'.repeat(n)}",12345678901234567890]`)],
  },
  'Rails YAML': {
    keys: [
      2000,
      (n) =>
        reading(
          'yaml',
          times(n, (at) => `k${at}: 1\n`),
        ),
    ],
    'aliases on one line': [3000, (n) => reading('yaml', `[&a 1${', *a'.repeat(n)}]`)],
    'spaces and blank lines': [
      50_000,
      (n) => reading('yaml', `- "a${' '.repeat(n)}b${' \n'.repeat(n)} c"\n- a${' '.repeat(n)}b\n c`),
    ],
    faults: [2000, (n) => reading('yaml', `[${','.repeat(n)}]`), 'invalid_format'],
    writing: [1000, (n) => given(nested(90, Array(n).fill(1)), rails.yaml.encrypt)],
  },
  'Rails messages': {
    'nearly a message': [
      1_500_000,
      (n) => given(`${' '.repeat(n)}{"p":"${'A'.repeat(n)}!`, record({ supportUnencryptedData: true }).decrypt),
    ],
    'a Lockbox file, a byte at a time': [
      5000,
      (n) =>
        given(lockbox({ key }).encryptFile(sampleBytes(n)), (file) => lockbox({ key }).decodeFile(pieces(file, 1))),
    ],
  },
  '.env': {
    'many variables': [
      10_000,
      (n) =>
        given(
          times(n, (at) => `V${at}="a"\n`),
          parseEnv,
        ),
    ],
    'quotes before comments': [20_000, (n) => given(`A="${'\\" #'.repeat(n)}"`, parseEnv)],
    spaces: [50_000, (n) => given(`${' '.repeat(n)}A=a${' '.repeat(n)}b\nB="${' \n'.repeat(n)}"`, parseEnv)],
    'line separators': [20_000, (n) => given(`A="${"\u2028'a".repeat(n)}"`, parseEnv)],
    'setting a repeated name': [10_000, (n) => given('A=1\n'.repeat(n), (text) => setVariable(text, 'A', '2'))],
  },
  "Figaro's YAML": {
    'many variables': [
      3000,
      (n) =>
        given(
          times(n, (at) => `V${at}: a\n`),
          figaro,
        ),
    ],
    'many aliases': [
      1000,
      (n) =>
        given(
          times(n, (at) => `A${at}: &a${at} a\nB${at}: *a${at}\n`),
          figaro,
        ),
    ],
    digits: [200_000, (n) => given(`A: ${'1'.repeat(n)}.${'0'.repeat(n)}x`, figaro)],
  },
  'Rails credentials': {
    'many merges': [5000, (n) => credentials(`a: &a {b: 1}\n${times(n, (at) => `c${at}: # d\n  <<: *a\n`)}`)],
    'nearly a number': [300_000, (n) => credentials(`a: ${'1_'.repeat(n)}x\nb: 0x${','.repeat(n)}z`)],
    'nearly a time': [500_000, (n) => credentials(`a: 2024-01-05${' '.repeat(n)}x`)],
    'quoted lines with no indent': [100_000, (n) => credentials(`a: "${'\\"b\n'.repeat(n)}"`)],
  },
  'Keysets inside other text': {
    'many headers': [5000, (n) => given(`${inBase64}\n`.repeat(n), search)],
    'nearly a signature': [200_000, (n) => given('QUNTAQICAAA\\\n'.repeat(n), search)],
  },
  "A blob's metadata": {
    'many members': [80_000, (n) => given({ metadata: JSON.stringify(pairs(n)) }, (row) => blob({}, row))],
    'deep lists': [
      400_000,
      (n) => given({ metadata: `{"a":${'['.repeat(n)}${']'.repeat(n)}}` }, (row) => blob({}, row)),
    ],
  },
  SQL: {
    'many conditions': [20_000, (n) => querying(`${'(c is null and p = 1) or '.repeat(n)}true`)],
    'a long list': [100_000, (n) => querying(`p in (${"'a''b', ".repeat(n)}'')`)],
    'many dollar quotes': [20_000, (n) => querying(`p = ${'$a$ $b$ $a$ || /* /* */ */'.repeat(n)}''`)],
    'dollar quotes that stay open': [20_000, (n) => querying(times(n, (at) => `$a${at}$ `)), 'unsupported'],
  },
  'Secrets files': {
    'short lines': [
      30_000,
      (n) => given(`acs-secrets 1\nrecipient a\nQUNTAQIC${'\nAAAA\n'.repeat(n)}`, parseSecretsFile),
    ],
  },
};

/** The code that a call is refused with, or `undefined` if it succeeds. */
export async function outcomeOf(call) {
  try {
    await call();
  } catch (error) {
    if (error.name === 'AcsError') return error.code;
    throw error;
  }
}
