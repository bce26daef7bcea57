// Each parser behind a short call, for the programs in this folder.

import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { createBlobs } from '@acs/active-storage';
import { createCipher } from '@acs/crypto';
import { createFields, generateKeyset } from '@acs/fields';
import { activeRecord, attrEncrypted, lockbox, readCredentials } from '@acs/fields-rails';
import { createLinks, serveFile } from '@acs/http';
import { rawKey } from '@acs/provider-env';
import { audit } from '@acs/rotation';
import { createStorage, memoryDriver } from '@acs/storage';
import { sampleBytes } from '@acs/testkit';
import { RAILS_KEY, sealCredentials } from '@acs/testkit/credentials';

export const key = sampleBytes(32);
export const keys = rawKey(key);
export const cipher = createCipher({ keys, segmentSize: 1024 });
export const times = (count, write) => Array.from({ length: count }, (_, at) => write(at)).join('');

export const files = createStorage({ driver: memoryDriver(), cipher });
await files.put('file', 'Hello');
export const links = createLinks({ url: 'http://localhost/', secrets: [{ id: '1', secret: key }] });
export const serve = (headers) => serveFile(new Request('http://localhost/', { headers }), files, 'file');
export const follow = (query) => links.serve(new Request(`http://localhost/?${query}`), files);

/** Audits a store whose one object is this plaintext. */
export async function search(text) {
  const driver = memoryDriver();
  await driver.write('text', [Buffer.from(text)], { metadata: {} });
  return audit(createStorage({ driver, cipher }), { dependsOn: 'another-key' });
}

const fields = createFields({ cipher, keyset: await generateKeyset(cipher) });
await fields.load();
export const column = (type, more) => fields.column({ table: 't', column: 'c', type, ...more });
export const writeOnly = (type, more) => fields.writeOnlyColumn({ table: 't', column: 'c', type, cipher, ...more });
export const unencrypted = (type) => column(type, { previous: ['plaintext'] });

/** Gives a call that builds a Drizzle query with this condition, on a table with an encrypted column. */
export async function querying(condition) {
  const load = (name) => import(pathToFileURL(createRequire(import.meta.resolve('@acs/fields')).resolve(name)));
  const [{ sql }, { customType, pgTable, text }, { drizzle }] = await Promise.all(
    ['', '/pg-core', '/pg-proxy'].map((path) => load(`drizzle-orm${path}`)),
  );
  const { encrypted, withEncryption } = await import('@acs/fields/drizzle');
  const table = pgTable('t', { c: customType(encrypted(column('string')))(), p: text() });
  const db = withEncryption(drizzle(() => {}));
  return () => db.select().from(table).where(sql.raw(condition)).toSQL();
}

export const record = (more) => activeRecord({ key, keyDerivationSalt: 'salt', hashDigest: 'SHA256', ...more });
export const rails = {
  marshal: attrEncrypted({ key, marshal: true, encode: false }),
  json: lockbox({ key, type: 'json', encode: false }),
  yaml: lockbox({ key, type: 'array', encode: false }),
};

/** Encrypts `plaintext`, and gives a call that reads it as Marshal, JSON or YAML. */
export function reading(format, plaintext) {
  const stored =
    format === 'marshal'
      ? attrEncrypted({ key, encode: false }).encrypt(Buffer.from(`\x04\x08${plaintext}`, 'latin1'))
      : lockbox({ key, encode: false }).encrypt(plaintext);
  return () => rails[format].decrypt(stored);
}

/** Encrypts `yaml`, and gives a call that reads it as Rails credentials, in a file of at least `size` bytes. */
export function credentials(yaml, size = 0) {
  const stored = sealCredentials(yaml).padEnd(size);
  return () => readCredentials(stored, RAILS_KEY);
}

/** A length as Marshal writes it. */
export const long = (value) => `\x04${Buffer.from(Uint32Array.of(value).buffer).toString('latin1')}`;

/** Stores a blob with these options, and then reads the metadata of its row with these columns. */
export async function blob(options, columns) {
  const storage = createStorage({ driver: memoryDriver(), cipher });
  const blobs = createBlobs({ storage, serviceName: 'local', layout: 'bucket' });
  const row = await blobs.put('', { filename: 'a', ...options });
  if (columns?.key) await storage.copy(row.key, columns.key);
  return blobs.metadataFor({ ...row, ...columns });
}
