import { createHash } from 'node:crypto';
import { createBlobs } from '@acs/active-storage';
import { createCipher } from '@acs/crypto';
import { lockbox } from '@acs/fields-rails';
import { rawKey } from '@acs/provider-env';
import { createStorage, memoryDriver } from '@acs/storage';
import { sampleBytes } from '@acs/testkit';

export const [oldKey, newKey] = [1, 2].map((seed) => rawKey(sampleBytes(32, seed)));
export const content = sampleBytes(5000);
export const license = lockbox({ masterKey: sampleBytes(32, 3), table: 'drivers', column: 'license' });
export const md5 = (bytes) => createHash('md5').update(bytes).digest('base64');

/** A row for these bytes, as Rails would have made it. */
export const rowOf = (key, bytes, more) => ({
  key,
  filename: 'photo.png',
  content_type: 'image/png',
  metadata: '{"identified":true}',
  service_name: 'local',
  byte_size: bytes.length,
  checksum: md5(bytes),
  ...more,
});

export function setUp({ driver = memoryDriver(), cipher, kmsKeyId = 'OLD_KEY', layout = 'disk', ...options } = {}) {
  const files = createStorage({
    driver,
    cipher: createCipher({ keys: oldKey, segmentSize: 1024, ...cipher }),
    ...options,
  });
  const blobs = createBlobs({ storage: files, serviceName: 'local', layout, kmsKeyId });

  /** Stores bytes as they are, with the type that the gem gives every object, and gives their row. */
  async function plant(key, bytes, more) {
    const folder = options.prefix ? `${options.prefix}/` : '';
    await driver.write(folder + blobs.objectKey(key), [bytes], {
      contentType: 'application/octet-stream',
      metadata: {},
    });
    return rowOf(key, bytes, more);
  }
  const plantLockbox = (key, bytes = content) =>
    plant(key, license.encryptFile(bytes), { metadata: '{"analyzed":true,"encrypted":true}' });

  /** Migrates rows, updating them in place, and gives the report with each key's reason, error code or status. */
  async function migrate(rows, more) {
    const ended = {};
    const onResult = ({ key, status, reason, error }) =>
      Object.assign(ended, { [key]: reason ?? error?.code ?? status });
    return { report: await blobs.migrate(rows, { update: Object.assign, onResult, ...more }), ended };
  }

  const read = async (row, call) => (await blobs.get(row, call)).bytes();
  const ask = (row, init, call) => blobs.serve(new Request('http://localhost/', init), row, call);
  return { driver, files, blobs, plant, plantLockbox, migrate, read, ask };
}
