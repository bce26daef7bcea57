// The keys that `withEncryption` takes, in every ORM.

import { AcsError, type CipherOptions, createCipher } from '@acs/crypto';
import { readAll } from '@acs/crypto/internal';
import { decodeSavedText } from '@acs/format/bytes';
import { checkAtMost, quote } from '@acs/format/errors';
import { kindOf, MAX_TEXT_FILE } from '@acs/format/internal';
import { invalid, isName, unsupported } from '../checks.js';
import { createFields, type Fields, sharedState } from '../fields.js';

/** A keyset in a file, and the master keys that open it. */
export interface KeysetFile {
  /** A master key, such as `envKey()`, or several to try. */
  keys: CipherOptions['keys'];
  /** The file that `acs keyset create` made. A relative path starts at the working directory. */
  keysetFile: string | URL;
}

/** The keys of columns that are declared by name. Use `createFields` for tenants, or to reload a keyset. */
export type ColumnKeys = KeysetFile | Fields;

/** Whether `withEncryption` was given keys. As a callback of `map`, it is given an index. */
export function hasKeys(keys: ColumnKeys | undefined): keys is ColumnKeys {
  return keys !== undefined && typeof keys !== 'number';
}

/** Returns the fields for these keys, and a function that loads them unless they are loaded. */
export function openKeys(given: ColumnKeys): { fields: Fields; load(): Promise<void> } {
  const fields = typeof Object(given).column === 'function' ? (given as Fields) : fieldsOfFile(given as KeysetFile);
  const { isProtected } = sharedState.of(fields);
  let loading: Promise<void> | undefined;
  async function load(): Promise<void> {
    if (fields.revision !== undefined || isProtected) return;
    loading ??= fields.load().finally(() => {
      loading = undefined;
    });
    await loading;
  }
  return { fields, load };
}

function fieldsOfFile(given: KeysetFile): Fields {
  const { keys, keysetFile } = Object(given) as KeysetFile;
  if (!keys || !(isName(keysetFile) || kindOf(keysetFile) === 'URL'))
    throw invalid("withEncryption takes { keys: envKey(), keysetFile: 'acs.keyset' }, or what createFields returned.");
  return createFields({ cipher: createCipher({ keys }), keyset: () => readKeyset(keysetFile) });
}

async function readKeyset(file: string | URL): Promise<string> {
  const fs = globalThis.process?.getBuiltinModule?.('fs');
  if (!fs) throw unsupported("This runtime cannot read files. Give the keyset's text to createFields.");
  const name = quote(String(file));
  if (!fs.existsSync(file))
    throw new AcsError(
      'not_found',
      `There is no keyset ${name}. Check the path. For a new database, run "acs keyset create".`,
    );
  const bytes = await readAll(fs.createReadStream(file, { end: MAX_TEXT_FILE }));
  checkAtMost(bytes.length, MAX_TEXT_FILE, `The keyset ${name}`);
  return decodeSavedText(bytes) ?? '';
}
