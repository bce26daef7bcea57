// Tells Rails's own files from ours, so that each gets the right treatment or advice.

/** Whether a text has the form of `credentials.yml.enc`, which could otherwise pass for one NAME=value line. */
export function isRailsCredentials(text: string): boolean {
  const [ciphertext = '', iv = '', tag = '', more] = text.trim().split('--', 4);
  const isBase64 = [ciphertext, iv, tag].every((part) => /^[A-Za-z\d+/]+={0,2}$/.test(part));
  return isBase64 && iv.length === 16 && tag.length === 24 && more === undefined;
}
