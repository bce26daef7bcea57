import { readHeader } from '@acs/crypto/internal';
import { parseSecretsFile } from '@acs/format/internal';

/** Each recipient of a secrets file, with its key's id. A name such as `env:APP_KEY` stays the same when its key is replaced. */
export async function recipientsOf(stored: string): Promise<string[]> {
  const { recipients, sealed } = parseSecretsFile(stored);
  const { slots } = await readHeader(async (length) => sealed.subarray(0, length));
  return recipients.map((name, at) => `${name} (${slots[at]?.keyId})`);
}
