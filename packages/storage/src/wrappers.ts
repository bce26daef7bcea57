// How the other packages reach a storage's driver. They bypass its methods, so a wrapper that replaces one is refused.

import { AcsError } from '@acs/crypto';
import { hiddenState } from '@acs/crypto/internal';
import type { Settings } from './settings.js';
import type { Storage } from './types.js';

const READ_METHODS = ['get', 'head', 'exists', 'list'] as const;

const hiddenSettings = hiddenState<Settings & { methods: Storage }>('createStorage');

export function attachSettings(settings: Settings, methods: Storage): Storage {
  return hiddenSettings.attach({ ...settings, methods }, { ...methods });
}

/** Whether `files` reads just as `createStorage` made it, and so may be read through its driver. */
export function isUnwrapped(files: Storage): boolean {
  return hiddenSettings.has(files) && replacedMethod(files) === undefined;
}

/** The settings of a storage that reads just as `createStorage` made it. */
export function settingsOf(files: Storage): Settings {
  const replaced = replacedMethod(files);
  if (!replaced) return hiddenSettings.of(files);
  throw new AcsError(
    'invalid_argument',
    `This works on the storage's driver, so it would bypass the ${replaced} method that was replaced. ` +
      'Pass what createStorage returned. To keep to one folder, give createStorage a prefix.',
  );
}

function replacedMethod(files: Storage): string | undefined {
  // A storage from an earlier copy of the library does not record its methods.
  const { methods = files } = hiddenSettings.of(files);
  return READ_METHODS.find((name) => files[name] !== methods[name]);
}
