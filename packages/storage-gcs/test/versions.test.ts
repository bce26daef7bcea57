import { gcsDriver } from '@acs/storage-gcs';
import { codeOf } from '@acs/testkit';
import { startGcs } from '@acs/testkit/gcs';
import { expect, onTestFinished, test } from 'vitest';

test('a read of an earlier version is a conflict, even where the bucket still has that version', async () => {
  const { client, bucket, close } = await startGcs({ versioning: true });
  onTestFinished(close);
  const driver = gcsDriver({ client, bucket });
  const { version } = await driver.write('a', [Uint8Array.of(1)], { metadata: {} });
  await driver.write('a', [Uint8Array.of(2)], { metadata: {} });
  expect(await codeOf(driver.read('a', { version }))).toBe('conflict');
});
