// Rails credentials with any content, for tests that cannot count on Ruby.

import { createCipheriv, randomBytes } from 'node:crypto';

/** The key that `sealCredentials` uses unless it is given another. */
export const RAILS_KEY = '5f0c3a9be1d24c7788a1b6e3f49d02ac';

/** A credentials file that holds `yaml` as a binary string, as `credentials:edit` writes it. */
export function sealCredentials(yaml: string | Uint8Array, key: string = RAILS_KEY): string {
  const content = Buffer.from(yaml);
  const head = Buffer.from('\x04\x08"\x04\0\0\0\0');
  head.writeUInt32LE(content.length, 4);
  const iv = randomBytes(12);
  const cipher = createCipheriv('aes-128-gcm', Buffer.from(key, 'hex'), iv);
  const ciphertext = Buffer.concat([cipher.update(head), cipher.update(content), cipher.final()]);
  return [ciphertext, iv, cipher.getAuthTag()].map((part) => part.toString('base64')).join('--');
}
