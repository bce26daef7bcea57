import { createHash } from 'node:crypto';
import { inspect } from 'node:util';
import { createCipher } from '@acs/crypto';
import { formatSecretsFile } from '@acs/format/internal';

/** ESC, C1, OSC 8, bidi marks, line breaks and markup. It has no slash, so it can name a file. */
export const HOSTILE = 'x\x1b[2J\x9b31m\x1b]8;;y\x07\u202e\u2066\u2028\r\nFORGED<img src=x onerror=alert(1)>';

/** Plaintext to search for. */
export const PLAIN = 'Qz7Kx2Vb9Wm4Jr8Ty5Hn3';

/** Writes files whose provider and key id are hostile. */
export const stranger = createCipher({
  keys: { id: HOSTILE, wrap: async () => ({ keyId: HOSTILE, wrapped: new Uint8Array(1) }), unwrap: async () => null },
});

/** A secrets file with recipients or a text that `createSecrets` would refuse. */
export async function forgeSecrets(cipher, recipients, text) {
  const context = { acs: 'secrets', recipients: createHash('sha256').update(recipients.join('\n')).digest('hex') };
  return formatSecretsFile({ recipients, sealed: await cipher.encrypt(text, { context }) });
}

/** What in some output could drive a terminal, or pass for a line of its own. */
export function controlsIn(output) {
  const found = output.match(/(?!\n)[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]|^\s*FORGED/gmu) ?? [];
  return [...new Set(found)].map(encodeURIComponent);
}

/** The spellings of any six bytes of a secret that show when a value is printed in any of the usual ways. */
export function leaksIn(value, secrets) {
  const all = { depth: null, showHidden: true, maxArrayLength: null, maxStringLength: null };
  const views = [inspect(value, all), inspect(value, { ...all, customInspect: false })];
  for (const show of [String, JSON.stringify]) {
    try {
      views.push(show(value));
    } catch {
      // What cannot be printed shows nothing.
    }
  }
  const shown = views.join().replace(/\s/g, '');
  return secrets.flatMap((secret) => spellings(Buffer.from(secret)).filter((text) => shown.includes(text)));
}

function spellings(bytes) {
  return Array.from({ length: bytes.length - 5 }, (_, at) => bytes.subarray(at, at + 6)).flatMap((part) => [
    ...['utf8', 'latin1', 'hex', 'base64', 'base64url'].map((encoding) => part.toString(encoding)),
    part.join(),
  ]);
}
