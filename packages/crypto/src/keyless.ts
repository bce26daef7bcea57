import { AcsError } from '@acs/format';
import { createCipher } from './cipher.js';
import type { Cipher } from './types.js';

/** A cipher for work that reads only headers. It opens and writes nothing. */
export function keylessCipher(): Cipher {
  const refuse = (): Promise<never> => Promise.reject(new AcsError('unsupported', 'No key was given.'));
  return createCipher({ keys: { id: 'none', wrap: refuse, unwrap: refuse } });
}
