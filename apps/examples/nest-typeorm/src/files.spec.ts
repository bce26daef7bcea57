import { randomBytes } from 'node:crypto';
import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createStorage, memoryDriver } from '@acs/storage';

const newCipher = () => createCipher({ keys: rawKey(randomBytes(32)) });

test('a file is read back under its key, and under no other', async () => {
  const driver = memoryDriver();
  const files = createStorage({ driver, cipher: newCipher() });

  await files.put('note.txt', 'Meet at noon.');
  expect(await (await files.get('note.txt')).text()).toBe('Meet at noon.');

  const stranger = createStorage({ driver, cipher: newCipher() });
  await expect(stranger.get('note.txt')).rejects.toMatchObject({ code: 'no_matching_key' });
});
