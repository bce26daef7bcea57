import { s3Driver } from '@acs/storage-s3';
import { MiB, sampleBytes, sha256 } from '@acs/testkit';
import { startMysql } from '@acs/testkit/mysql';
import { startPostgres } from '@acs/testkit/postgres';
import { railsApp } from '@acs/testkit/rails';
import { startMinio } from '@acs/testkit/s3';
import { createUploads } from '@acs/uploads';
import mysql from 'mysql2/promise';
import pg from 'pg';
import initSqlJs from 'sql.js';
import { expect, onTestFinished, test } from 'vitest';
import { content, license, setUp } from './set-up.js';

const table = (key, time) => `CREATE TABLE active_storage_blobs (${key} varchar(255) NOT NULL,
  filename varchar(255) NOT NULL, content_type varchar(255), metadata text, service_name varchar(255) NOT NULL,
  byte_size bigint NOT NULL, checksum varchar(255), created_at ${time}(6) NOT NULL)`;

/** Each inserts a row, and gives it back in every way that its client can. */
const clients = {
  async pg(row) {
    const { url, close } = await startPostgres();
    const client = new pg.Client(url);
    onTestFinished(() => client.end().finally(close));
    await client.connect();
    await client.query(table('key', 'timestamp'));
    const places = Object.keys(row).map((_, at) => `$${at + 1}`);
    await client.query(`INSERT INTO active_storage_blobs (${Object.keys(row)}) VALUES (${places})`, Object.values(row));
    return (await client.query('SELECT * FROM active_storage_blobs')).rows;
  },
  async mysql2(row) {
    const { url, close } = await startMysql();
    onTestFinished(close);
    const client = await mysql.createConnection(url);
    onTestFinished(() => client.end());
    await client.query(table('`key`', 'datetime'));
    await client.query('INSERT INTO active_storage_blobs SET ?', [row]);
    const sql = 'SELECT * FROM active_storage_blobs';
    const asText = { sql, supportBigNumbers: true, bigNumberStrings: true };
    return [(await client.execute(sql))[0][0], (await client.query(asText))[0][0]];
  },
  async 'sql.js'(row) {
    const db = new (await initSqlJs()).Database();
    onTestFinished(() => db.close());
    db.run(table('key', 'datetime'));
    const places = Object.keys(row).map(() => '?');
    db.run(`INSERT INTO active_storage_blobs (${Object.keys(row)}) VALUES (${places})`, Object.values(row));
    const select = db.prepare('SELECT * FROM active_storage_blobs');
    select.step();
    return [select.getAsObject(), select.getAsObject(null, { useBigInt: true })];
  },
};

test.each(Object.keys(clients))('%s inserts a new row as it is, and what it selects reads the file', async (name) => {
  const { blobs } = setUp();
  const filename = '🔑'.repeat(255);
  const rows = await clients[name](await blobs.put(content, { filename, contentType: 'image/png' }));
  expect(rows.length).toBeGreaterThan(0);
  for (const row of rows) {
    const file = await blobs.get(row);
    expect([file.filename, file.contentType, file.size, await file.bytes()]).toEqual([
      filename,
      'image/png',
      5000,
      content,
    ]);
  }
});

test('on MinIO, blobs are uploaded, served and migrated, and their objects get the types of their rows', async () => {
  const { client, bucket, close } = await startMinio();
  onTestFinished(close);
  const driver = s3Driver({ client, bucket });
  const gem = setUp({ driver, layout: 'bucket', cipher: { format: 1 } });
  const large = sampleBytes(11 * MiB);
  const uploads = createUploads({ storage: gem.files, format: 1 });
  const { id } = await uploads.create('video');
  await uploads.append(id, 0, large);
  await uploads.complete(id);
  const video = await gem.blobs.rowFor('video', { filename: 'a.mp4', contentType: 'video/mp4' });
  const response = await gem.ask(video);
  expect(response.headers.get('content-type')).toBe('video/mp4');
  expect(await sha256(new Uint8Array(await response.arrayBuffer()))).toBe(await sha256(large));

  const { blobs, files, plantLockbox, migrate, read } = setUp({ driver, layout: 'bucket' });
  const retyped = { ...(await blobs.put(large, { filename: 'a.csv' })), content_type: 'text/csv' };
  const attachment = await plantLockbox('license');
  // MinIO does not enforce the conditions that replacing an object needs.
  expect((await migrate([video])).ended).toEqual({ video: 'unsupported' });
  expect((await migrate([video, retyped], { assumeNoWriters: true })).report).toMatchObject({ migrated: 2, failed: 0 });
  expect((await migrate([attachment], { decode: license.decodeFile, assumeNoWriters: true })).ended).toEqual({
    license: 'migrated',
  });
  for (const [row, bytes] of [
    [video, large],
    [retyped, large],
    [attachment, content],
  ])
    expect([(await files.head(row.key)).contentType, await sha256(await read(row))]).toEqual([
      row.content_type,
      await sha256(bytes),
    ]);
});

test("paths, names and types are as Rails's own", async () => {
  const keys = ['abcdef', 'a', 'abc', 'a/b/c', 'ab/cd/ef', 'ab./x', '/abc', 'é🔑é🔑é', 'variants/abcdef/0123', 'a//b'];
  const names = [' a b.png\t', 'a/b\\c:d;e|f$g%h\r\ni', 'cod\u202egnp.exe', '\u00a0é<"?*>.txt', '..'];
  const rails = railsApp().run(
    `service = ActiveStorage::Blob.service
     { paths: input["keys"].map { service.path_for(_1).delete_prefix("#{service.root}/") },
       names: input["names"].map { ActiveStorage::Filename.new(_1).to_s },
       binary: ActiveStorage.content_types_to_serve_as_binary }`,
    { input: { keys, names } },
  );
  const { blobs, ask } = setUp();
  const row = await blobs.put('', { filename: 'a' });
  expect(keys.map(blobs.objectKey)).toEqual(rails.paths);
  expect(await Promise.all(names.map(async (filename) => (await blobs.get({ ...row, filename })).filename))).toEqual(
    rails.names,
  );
  expect(rails.binary).toContain('text/html');
  for (const type of rails.binary) {
    const { headers } = await ask({ ...row, content_type: type }, { method: 'HEAD' });
    expect([headers.get('content-type'), headers.get('content-disposition')]).toEqual([
      'application/octet-stream',
      'attachment; filename="a"',
    ]);
  }
});
