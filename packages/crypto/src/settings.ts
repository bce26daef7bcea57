import { AcsError } from '@acs/format';
import { checkAtMost, checkInteger } from '@acs/format/errors';
import { MAX_SEGMENT_SIZE, MAX_SLOTS } from '@acs/format/internal';
import { selectEngine } from './engine/select.js';
import type { Engine } from './engine/types.js';
import { type HiddenState, hiddenState } from './hidden-state.js';
import { KeyCache } from './keys/cache.js';
import type { KeyProvider } from './provider/types.js';
import type { CipherOptions } from './types.js';

const MAX_TIMER = 2 ** 31 - 1;

// These need the key id that version 1 has no room for, and the Ruby gem has no provider that could read them.
const VERSION_2_ONLY = ['gcp_kms', 'azure_kv', 'vault', 'age'];

/** A cipher's options, checked and with their defaults. */
export interface Settings {
  keys: readonly KeyProvider[];
  previousKeys: readonly KeyProvider[];
  format: 1 | 2;
  accept: readonly number[];
  segmentSize: number;
  cache: KeyCache | undefined;
  keyTimeout: number;
  maxBufferSize: number;
  engine: Engine;
}

/** How the other packages reach a cipher's settings. */
export const cipherSettings: HiddenState<Settings> = hiddenState('createCipher');

export function resolveSettings(options: CipherOptions): Settings {
  const keys = providers(options?.keys, 'keys');
  if (keys.length === 0)
    throw new AcsError('invalid_argument', 'createCipher needs a key, as in { keys: [envKey()] }.');
  checkAtMost(keys.length, MAX_SLOTS, 'The cipher', 'keys');
  const { format = 2, accept = [1, 2], cache } = options;
  checkInteger(format, 'format', 1, 2);
  if (!Array.isArray(accept) || !accept.includes(format) || accept.some((version) => version !== 1 && version !== 2)) {
    throw new AcsError(
      'invalid_argument',
      `accept must list versions 1 or 2, with the one that is written (${format}).`,
    );
  }
  if (format === 1) checkVersion1Keys(keys);
  const previousKeys = providers(options.previousKeys, 'previousKeys');
  for (const key of [...keys, ...previousKeys]) key.checkCipher?.({ keys, format, cache });
  return {
    keys,
    previousKeys,
    format,
    accept: [...accept],
    segmentSize: checkInteger(options.segmentSize ?? 256 * 1024, 'segmentSize', 1024, MAX_SEGMENT_SIZE),
    cache: cache
      ? new KeyCache(
          checkInteger(cache.ttl ?? 60_000, 'cache.ttl', 1, MAX_TIMER),
          checkInteger(cache.max ?? 1000, 'cache.max', 1),
        )
      : undefined,
    keyTimeout: checkInteger(options.keyTimeout ?? 10_000, 'keyTimeout', 1, MAX_TIMER),
    maxBufferSize: checkInteger(options.maxBufferSize ?? 256 * 1024 * 1024, 'maxBufferSize', 1, 2 ** 31 - 64),
    engine: selectEngine(options.engine),
  };
}

export function checkVersion1Keys(keys: readonly KeyProvider[]): void {
  if (keys.length === 1 && keys.every((key) => !VERSION_2_ONLY.includes(key.id))) return;
  throw new AcsError(
    'unsupported',
    'Version 1 takes a single env, aws_kms or custom key. For others, migrate first to version 2.',
  );
}

function providers(given: KeyProvider | readonly KeyProvider[] | undefined, name: string): KeyProvider[] {
  const list = [given ?? []].flat();
  for (const key of list) {
    if (typeof key?.id === 'string' && key.id && typeof key.wrap === 'function' && typeof key.unwrap === 'function')
      continue;
    throw new AcsError('invalid_argument', `${name} must hold key providers, such as envKey() or rawKey(text).`);
  }
  return list;
}
