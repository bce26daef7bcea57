// The guides about files, word for word, in a real Rails application. Its SQLite database is the only one.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sampleBytes, sha256 } from '@acs/testkit';
import { repositoryRoot } from '@acs/testkit/node';
import { railsApp } from '@acs/testkit/rails';
import { v1 } from '@acs/testkit/vectors';
import { describe, expect, test } from 'vitest';
import { blockOf, edited, moduleOf, runExample } from './guides.js';

const [BLOBS, GEM] = ['rails/active-storage.md', 'rails/gem.md'];
const gemFiles = v1.filter(
  ({ refuse, refuseGivenSize, masterKey }) => !refuse && !refuseGivenSize && masterKey === v1[0].masterKey,
);
const env = {
  ACTIVE_CIPHER_MASTER_KEY: v1[0].masterKey,
  NEW_KEY: Buffer.from(sampleBytes(32, 1)).toString('base64'),
  LOCKBOX_MASTER_KEY: Buffer.from(sampleBytes(32, 2)).toString('hex'),
};
const none = { current: 0, validated: 0, skipped: 0, failed: 0 };
const digestOf = (text) => sha256(Buffer.from(text));

/** For the scripts that run after an example. */
const IMPORTS = `import { blobs, files } from './blobs.js';
  import { query } from './database.js';
  import { insertBlob } from './insertBlob.js';`;

/** The forms of `blobs.js` that the guides lead to. */
const PLAIN = moduleOf('blobs');
const UNENCRYPTED_UPLOADS = edited(PLAIN, 'readPlaintext: true', 'encryptUploads: false');
const ENCRYPTED_ONLY = edited(PLAIN, ', readPlaintext: true', '');
const VERSION_2_ONLY = edited(ENCRYPTED_ONLY, 'keys: envKey()', 'keys: envKey(), accept: [2]');
const WITH_GEM = blockOf(GEM, 'ts', 'export const uploads');

/** Prints the SHA-256 of every blob. */
const PRINT_DIGESTS = `
  const digests = [];
  for (const row of await query('SELECT * FROM active_storage_blobs')) {
    const bytes = await (await blobs.get(row)).bytes();
    digests.push(Buffer.from(await crypto.subtle.digest('SHA-256', bytes)).toString('hex'));
  }
  console.log(JSON.stringify(digests));`;
const PRINT_REPORT = 'console.log(JSON.stringify(example.report));';

/** `open` verifies the row's checksum. */
const READ_IN_RAILS = `ActiveStorage::Blob.order(:id).map do |blob|
  raise "The size or content differs" unless blob.open(&:read) == blob.download && blob.download.bytesize == blob.byte_size
  Digest::SHA256.hexdigest(blob.download)
end`;

function shop(script, input?) {
  const app = railsApp();
  app.write(
    'app/models/driver.rb',
    'class Driver < ActiveRecord::Base\n has_one_attached :photo\n has_one_attached :license\n encrypts_attached :license\nend',
  );
  app.write('config/initializers/lockbox.rb', 'require "rack/test"');
  const rails = (code, options?) => app.run(code, { env, ...options });
  const made = rails(
    `load Dir[ActiveStorage::Engine.root.join("db/migrate/*.rb")].first
     CreateActiveStorageTables.migrate(:up)
     ActiveRecord::Base.connection.create_table(:drivers)
     def upload(text, filename) = ActiveStorage::Blob.create_and_upload!(io: StringIO.new(text), filename:)
     result = begin
       ${script}
     end
     # The examples' client reads the database file alone.
     ActiveRecord::Base.connection.execute("PRAGMA wal_checkpoint(TRUNCATE)")
     result`,
    { input },
  );
  const run = (page, words, { after = '', ...modules }) =>
    runExample(page, words, { cwd: app.root, env, after: `${IMPORTS}\n${after}`, modules })
      .trim()
      .split('\n');
  return { app, rails, run, made };
}

/** The gem's own files, where its service over the disk service keeps them, with the rows that it makes. */
function shopWithGem() {
  const service = readFileSync(join(repositoryRoot, 'docs/test/gem-service.rb'), 'utf8');
  const world = shop(
    `eval(input["service"], TOPLEVEL_BINDING)
     input["files"].each do |file|
       stored = [file["hex"]].pack("H*")
       metadata = { identified: true, duration: 5.0, encrypted: true, cipher_version: 1, provider_id: "env", kms_key_id: "ACTIVE_CIPHER_MASTER_KEY" }
       checksum = Digest::MD5.base64digest(GemService.decrypt(stored))
       blob = ActiveStorage::Blob.create!(filename: "photo.png", content_type: "image/png", byte_size: file["size"], checksum:, metadata:)
       blob.service.upload(blob.key, StringIO.new(stored))
     end
     nil`,
    { service, files: gemFiles },
  );
  world.app.write('config/initializers/gem_service.rb', service);
  return world;
}

describe('with plain Active Storage', () => {
  test('blobs are read and served, composed ones too', async () => {
    const { run } = shop(`parts = [upload("<script>", "é/1.html"), upload("</script>", "b.txt")]
      ActiveStorage::Blob.compose(parts, filename: "both.txt").checksum`);
    const [printed, digests] = run(BLOBS, 'file.filename', { after: PRINT_DIGESTS });
    expect(printed).toBe('é-1.html text/html 8');
    expect(JSON.parse(digests)).toEqual(
      await Promise.all(['<script>', '</script>', '<script></script>'].map(digestOf)),
    );

    const after = `const response = await example.download(new Request('http://localhost/'), 1);
      console.log(response.headers.get('content-type'), response.headers.get('content-disposition'), await response.text());
      console.log((await example.download(new Request('http://localhost/'), 99)).status);`;
    expect(run(BLOBS, 'blobs.serve', { after })).toEqual([
      `application/octet-stream attachment; filename="_-1.html"; filename*=UTF-8''%C3%A9-1.html <script>`,
      '404',
    ]);
  });

  test('Rails verifies, identifies, attaches and purges what put stored with encryptUploads off', async () => {
    const { run, rails } = shop('nil');
    const after = `await insertBlob(await blobs.put('%PDF-1.7', { filename: 'unknown' }));`;
    run(BLOBS, "filename: 'letter.txt'", { blobs: UNENCRYPTED_UPLOADS, after });
    expect(rails(READ_IN_RAILS)).toEqual(await Promise.all(['Dear Ada,', '%PDF-1.7'].map(digestOf)));
    expect(
      rails(`ActiveStorage::Blob.order(:id).map do |blob|
        photo = Driver.create!(photo: blob).reload.photo
        seen = [photo.filename.to_s, photo.content_type, (Time.now - blob.created_at).abs < 300]
        photo.purge
        seen << blob.service.exist?(blob.key)
      end`),
    ).toEqual([
      ['letter.txt', 'text/plain', true, false],
      ['unknown', 'application/pdf', true, false],
    ]);
  });

  test('a migration encrypts the files that have rows, and one of the whole store finds an untracked variant', async () => {
    const { run, app, made } = shop(`blob = upload("original", "a.png")
      blob.variant_records.create!(variation_digest: "digest", image: { io: StringIO.new("tracked"), filename: "a.png" })
      key = ActiveStorage::Variant.new(blob, resize_to_limit: [1, 1]).key
      blob.service.upload(key, StringIO.new("untracked"))
      { key:, path: blob.service.path_for(blob.key).delete_prefix(Rails.root.to_s) }`);
    const after = `${PRINT_REPORT}
      import { migrate } from '@acs/rotation';
      console.log((await migrate(files)).migrated, await (await files.get(blobs.objectKey('${made.key}'))).text());`;
    const [report, variant] = run(BLOBS, 'set metadata = $1', { after });
    expect([JSON.parse(report), variant]).toEqual([{ ...none, migrated: 2 }, '1 untracked']);
    expect(readFileSync(join(app.root, made.path), 'latin1')).not.toContain('original');
    const [digests] = run(BLOBS, 'blobs.serve', { blobs: ENCRYPTED_ONLY, after: PRINT_DIGESTS });
    expect(JSON.parse(digests)).toEqual(await Promise.all(['original', 'tracked'].map(digestOf)));
  });
});

describe('with the gem', () => {
  const digests = gemFiles.map((file) => file.sha256);

  /** The rows that the gem's rotation visits for the key in this variable. */
  const foundByRotation = (name) => `ActiveStorage::Blob.all.count do |blob|
    blob.metadata.values_at("encrypted", "provider_id", "kms_key_id") == [true, "env", "${name}"]
  end`;

  test("the first example reads the gem's files, and Rails reads what its blobs and uploads store", async () => {
    const { run, rails } = shopWithGem();
    const large = sampleBytes(1_300_000);
    const after = `${PRINT_DIGESTS}
      import { sampleBytes } from '@acs/testkit';
      import { uploads } from './blobs.js';
      for (const size of [0, 1_300_000]) await insertBlob(await blobs.put(sampleBytes(size), { filename: 'put' }));
      const { id } = await uploads.create(blobs.objectKey('chunked'));
      for (let at = 0; at < 1_300_000; at += 100_000) await uploads.append(id, at, sampleBytes(1_300_000).subarray(at, at + 100_000));
      await uploads.complete(id);
      await insertBlob(await blobs.rowFor('chunked', { filename: 'upload' }));`;
    const [printed, read] = run(GEM, 'file.filename', { blobs: WITH_GEM, after });
    expect([printed, JSON.parse(read)]).toEqual(['photo.png image/png 18', digests]);

    run(BLOBS, "filename: 'letter.txt'", { blobs: WITH_GEM });
    const example = edited(blockOf(BLOBS, 'ts', 'blobs.rowFor'), 'storage: files', 'storage: files, format: 1');
    run(BLOBS, 'blobs.rowFor', { blobs: WITH_GEM, example });
    const added = await Promise.all(['', large, large, 'Dear Ada,', 'Dear Grace,'].map(digestOf));
    expect(rails(READ_IN_RAILS)).toEqual([...digests, ...added]);
    expect(rails(foundByRotation('ACTIVE_CIPHER_MASTER_KEY'))).toBe(digests.length + added.length);
  });

  test('after our rotation, Rails reads with the new key, and the rows name it', () => {
    const { run, rails } = shopWithGem();
    rails('ActiveStorage::Blob.create!(id: 0, filename: "no file", byte_size: 1, checksum: "none").id');
    const after = `${PRINT_REPORT} await query('DELETE FROM active_storage_blobs WHERE id = 0');`;
    const [report] = run(GEM, 'blobs.metadataFor', { after });
    expect(JSON.parse(report)).toEqual({ ...none, rotated: digests.length });
    expect(() => rails(READ_IN_RAILS)).toThrow('CipherError');
    expect(rails(READ_IN_RAILS, { env: { ...env, ACTIVE_CIPHER_MASTER_KEY: env.NEW_KEY } })).toEqual(digests);
    expect(rails(foundByRotation('NEW_KEY'))).toBe(digests.length);
    expect(rails('ActiveStorage::Blob.first.metadata["duration"].inspect')).toBe('5.0');
  });

  test('after the switch, every file reads as version 2, under the type of its row', () => {
    const { run } = shopWithGem();
    const after = `${PRINT_REPORT}
      const [row] = query('SELECT * FROM active_storage_blobs');
      console.log((await files.head(blobs.objectKey(row.key))).contentType);`;
    const [report, type] = run(BLOBS, 'set metadata = $1', { blobs: ENCRYPTED_ONLY, after });
    expect([JSON.parse(report), type]).toEqual([{ ...none, migrated: digests.length }, 'image/png']);
    const [read] = run(BLOBS, 'blobs.serve', { blobs: VERSION_2_ONLY, after: PRINT_DIGESTS });
    expect(JSON.parse(read)).toEqual(digests);
  });
});

test("Lockbox's attachments are read and converted, and their rows are then what Rails makes for the plaintext", async () => {
  const { run, rails, made } = shop(`["Class B", "", "Class C"].map do |text|
      Driver.create!(license: { io: StringIO.new(text), filename: "license.txt" })
      ActiveStorage::Blob.build_after_unfurling(io: StringIO.new(text), filename: "license.txt").slice(:byte_size, :checksum)
    end`);
  const columns = 'ActiveStorage::Blob.order(:id).map { _1.slice(:byte_size, :checksum) }';
  const read = () => run(BLOBS, '{ decode: license.decodeFile }', { blobs: ENCRYPTED_ONLY });
  const migrate = (words, blobs = ENCRYPTED_ONLY) => JSON.parse(run(BLOBS, words, { blobs, after: PRINT_REPORT })[0]);
  expect([rails(columns)[0].byte_size, read()]).toEqual([35, ['Class B']]);
  expect(migrate('set metadata = $1', PLAIN)).toEqual({ ...none, migrated: 0, failed: 3 });

  expect(migrate('set byte_size')).toEqual({ ...none, migrated: 3 });
  expect([rails(columns), read()]).toEqual([made, ['Class B']]);
  expect(migrate('set byte_size')).toEqual({ ...none, migrated: 0, current: 3 });
  const [digests] = run(BLOBS, 'blobs.serve', { blobs: ENCRYPTED_ONLY, after: PRINT_DIGESTS });
  expect(JSON.parse(digests)).toEqual(await Promise.all(['Class B', '', 'Class C'].map(digestOf)));
});
