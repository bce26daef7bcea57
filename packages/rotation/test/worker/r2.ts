import { env } from 'cloudflare:workers';
import { rotate } from '@acs/rotation';
import { r2Driver } from '@acs/storage-r2';
import { MiB, sampleBytes, sha256 } from '@acs/testkit';
import { expect, test } from 'vitest';
import { attributes, newKey, oldKey, setUp, textOf } from '../set-up.js';

const bucket = env.BUCKET;
const large = sampleBytes(5 * MiB + 1000);

for (const header of ['inline', 'metadata']) {
  test(`with the header ${header}, all is kept, and a write or a delete wins`, async () => {
    const { driver, under } = setUp({ header }, r2Driver({ bucket, partSize: 5 * MiB }));
    const before = under({ keys: oldKey, segmentSize: MiB });
    const during = under({ keys: newKey, previousKeys: oldKey });
    const rotateWith = async (action) => {
      await before.put('a', large, attributes);
      const { write } = driver;
      driver.write = async (...call) => {
        driver.write = write;
        await action();
        return write(...call);
      };
      return rotate(during, { only: ['a'] });
    };

    expect((await rotateWith(() => {})).rotated).toBe(1);
    const got = await under({ keys: newKey }).get('a');
    expect(await sha256(await got.bytes())).toBe(await sha256(large));
    expect({ contentType: got.contentType, metadata: got.metadata }).toEqual(attributes);

    expect((await rotateWith(() => before.put('a', 'the winner'))).failed).toBe(0);
    expect(await textOf(during, 'a')).toBe('the winner');
    expect((await rotateWith(() => before.delete('a'))).skipped).toBe(1);
    expect(await during.exists('a')).toBe(false);
  });
}
