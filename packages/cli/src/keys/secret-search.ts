// Finds the secrets that this command was given in other files. A key may have come through a pipe or a variable, so
// only its value tells which file it came from.

import { toBase64, toHex, utf8 } from '@acs/format/bytes';

/** A shorter secret, such as a test server's token `root`, would be found in files that have nothing to do with it. */
const MIN_LENGTH = 16;

/** An age identity as `normalise` leaves it. The longer, post-quantum kind has 77 characters. */
const AGE_IDENTITY = /age\+secret\+key\+(?:pq\+)?1[a-z\d]{58}/g;
const AGE_IDENTITY_LENGTH = 77;

/** What each byte becomes, or 0 for one that is dropped. */
const NORMALISED_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  if (byte > 0x7f) return byte;
  if (/[\s\0"'\\=]/.test(character)) return 0;
  return character.toLowerCase().replace('-', '+').replace('_', '/').charCodeAt(0);
});

const secrets = new Set<string>();
const identityTests: ((identity: string) => Promise<boolean>)[] = [];

/** Makes letter case, base64's alphabet and padding, folded lines, quotes, escapes and UTF-16 all look the same. */
function normalise(bytes: Uint8Array): string {
  const normal = Buffer.allocUnsafe(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = NORMALISED_BYTES[bytes[at] as number] as number;
    normal[length] = byte;
    if (byte !== 0) length++;
  }
  return normal.toString('latin1', 0, length);
}

function remember(bytes: Uint8Array): void {
  const normal = normalise(bytes);
  if (normal.length >= MIN_LENGTH) secrets.add(normal);
}

/** Registers a token or the text of a key: as it is, and in base64 as a Kubernetes secret holds it. */
export function registerSecret(secret: string | undefined): void {
  const bytes = utf8(secret?.trim() ?? '');
  if (bytes.length < MIN_LENGTH) return;
  remember(bytes);
  // The last characters depend on what follows, such as a line end.
  remember(utf8(toBase64(bytes.subarray(0, bytes.length - (bytes.length % 3)))));
}

/** Registers a master key in each form that a key file may have. */
export function registerMasterKey(key: Uint8Array): void {
  remember(key);
  registerSecret(toBase64(key));
  registerSecret(toHex(key));
}

/** Registers a test that recognises an age identity, for when only its public key was given. */
export function registerIdentityTest(test: (identity: string) => Promise<boolean>): void {
  identityTests.push(test);
}

/** Starts a search of one file. Call the function with each chunk in order: it returns whether a secret was found. */
export function searchForSecrets(): (chunk: Uint8Array) => Promise<boolean> {
  const overlap = Math.max(AGE_IDENTITY_LENGTH, ...Array.from(secrets, ({ length }) => length));
  let tail = '';
  return async (chunk) => {
    const text = tail + normalise(chunk);
    tail = text.slice(-overlap);
    return [...secrets].some((secret) => text.includes(secret)) || holdsIdentity(text);
  };
}

async function holdsIdentity(text: string): Promise<boolean> {
  for (const test of identityTests) {
    for (const [found] of text.matchAll(AGE_IDENTITY)) {
      if (await test(found.toUpperCase().replaceAll('+', '-'))) return true;
    }
  }
  return false;
}
