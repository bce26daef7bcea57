/** Whether a text has the form of Rails's `credentials.yml.enc`, which could otherwise parse as one NAME=value line. */
export function isRailsCredentials(text: string): boolean {
  const [ciphertext = '', iv = '', tag = '', more] = text.trim().split('--', 4);
  const isBase64 = [ciphertext, iv, tag].every((part) => /^[A-Za-z\d+/]+={0,2}$/.test(part));
  return isBase64 && iv.length === 16 && tag.length === 24 && more === undefined;
}
