import { AcsError, type Context, encodeContext } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import { RESERVED_NAME } from '@acs/format/internal';
import type { Condition } from './driver/types.js';
import { invalid } from './object-keys.js';
import { checkPrefix, withPrefix } from './prefix.js';
import type { StorageOptions } from './types.js';

/** A storage's options, checked and with their defaults. */
export interface Settings extends Required<StorageOptions> {
  /** With a prefix, the settings of the whole store, in which keys include the prefix. */
  whole?: Settings;
}

export function resolveSettings(options: StorageOptions): Settings {
  const {
    driver,
    cipher,
    header = 'inline',
    readPlaintext = false,
    encryptUploads = true,
    context = () => ({}),
  } = options ?? {};
  const problem = [
    typeof driver?.read !== 'function' && 'driver must be a storage driver, such as fsDriver({ root })',
    typeof driver?.capabilities !== 'object' && 'A driver must state its capabilities',
    typeof cipher?.encryptStream !== 'function' && 'cipher must come from createCipher',
    header !== 'inline' && header !== 'metadata' && "header must be 'inline' or 'metadata'",
    // The text "false", straight from an environment variable, must not turn a safeguard off.
    typeof readPlaintext !== 'boolean' && 'readPlaintext must be true or false',
    typeof encryptUploads !== 'boolean' && 'encryptUploads must be true or false',
    typeof context !== 'function' && "context must be a function of the object's key",
  ].find(Boolean);
  if (problem) throw new AcsError('invalid_argument', `${problem}.`);
  if (header === 'metadata' && !driver.capabilities.headerInMetadata) {
    throw new AcsError('unsupported', 'This driver cannot keep a header safely in metadata.', {
      fix: { option: 'header', advice: "Leave out header: 'metadata'." },
    });
  }
  const whole = { driver, cipher, header, readPlaintext, encryptUploads, context, prefix: '' };
  const prefix = checkPrefix(options.prefix);
  if (prefix === '') return whole;
  return { ...whole, whole, prefix, driver: withPrefix(driver, prefix), context: (key) => context(prefix + key) };
}

/** The context for a new object. */
export function contextToWrite(settings: Settings, key: string, given: Context | undefined): Context {
  const context = mergeContexts(settings.context(key), given);
  if (Object.hasOwn(context, RESERVED_NAME)) {
    throw new AcsError('invalid_argument', `The context name "${RESERVED_NAME}" is reserved for ACS's own files.`);
  }
  return context;
}

/** The condition for a caller's `ifAbsent`. */
export function conditionFor({ driver }: Settings, ifAbsent: boolean | undefined): Condition {
  if (!ifAbsent) return {};
  if (driver.capabilities.conditionalWrite) return { ifAbsent: true };
  throw new AcsError('unsupported', 'This driver has no conditional writes, which ifAbsent needs.');
}

/** Joins a call's context with the storage's. */
export function mergeContexts(computed: Context, given: Context = {}): Context {
  encodeContext(computed);
  encodeContext(given);
  for (const [name, value] of Object.entries(given)) {
    if (Object.hasOwn(computed, name) && computed[name] !== value) {
      throw invalid(`The call and the storage give different values for the context name ${quote(name)}.`);
    }
  }
  return { ...computed, ...given };
}
