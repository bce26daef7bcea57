// Each library behind one interface, using its own kind of stream. Other libraries load only when they are measured.

import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { Readable } from 'node:stream';
import { ReadableStream as WebStream } from 'node:stream/web';
import { type Cipher, type CipherOptions, createCipher, type KeyProvider } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createStorage, type Storage } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';
import { MiB } from './group.js';

type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** A library that encrypts and decrypts streams. */
export interface Subject {
  encrypt(input: Chunks): Promise<Chunks>;
  decrypt(input: Chunks): Promise<Chunks>;
}

/** A throwaway key, the same in every process. */
export const masterKey = (seed = 1): KeyProvider => rawKey(new Uint8Array(32).fill(seed));

/** An ACS cipher under the throwaway key. */
export function acsCipher(options: Partial<CipherOptions> = {}): Cipher {
  return createCipher({ keys: masterKey(), ...options });
}

/** A storage in a folder, under the throwaway key. */
export function onDisk(root = ''): Storage {
  return createStorage({ driver: fsDriver({ root }), cipher: acsCipher() });
}

/** ACS itself. */
export async function acs(options?: Partial<CipherOptions>): Promise<Subject> {
  const cipher = acsCipher(options);
  return { encrypt: (input) => cipher.encryptStream(input), decrypt: (input) => cipher.decryptStream(input) };
}

/** The AWS Encryption SDK with a raw AES keyring. Tuned, it has 1 MiB frames and the committing suite without signatures. */
export async function awsSdk(tuned: boolean): Promise<Subject & { roundTrip(bytes: Uint8Array): Promise<Uint8Array> }> {
  const sdk = await import('@aws-crypto/client-node');
  const client = sdk.buildClient(sdk.CommitmentPolicy.REQUIRE_ENCRYPT_REQUIRE_DECRYPT);
  const keyring = new sdk.RawAesKeyringNode({
    keyName: 'bench',
    keyNamespace: 'bench',
    unencryptedMasterKey: new Uint8Array(32).fill(1),
    wrappingSuite: sdk.RawAesWrappingSuiteIdentifier.AES256_GCM_IV12_TAG16_NO_PADDING,
  });
  const options = tuned
    ? { frameLength: MiB, suiteId: sdk.AlgorithmSuiteIdentifier.ALG_AES256_GCM_IV12_TAG16_HKDF_SHA512_COMMIT_KEY }
    : {};
  // Some of its streams are not async iterable, so each is wrapped in one that is.
  const through = async (input: Chunks, stream: NodeJS.ReadWriteStream): Promise<Chunks> =>
    new Readable({ objectMode: true, highWaterMark: 1 }).wrap(Readable.from(input).pipe(stream));
  return {
    encrypt: (input) => through(input, client.encryptStream(keyring, options)),
    decrypt: (input) => through(input, client.decryptStream(keyring)),
    roundTrip: async (bytes) =>
      (await client.decrypt(keyring, (await client.encrypt(keyring, bytes, options)).result)).plaintext,
  };
}

/** The package age-encryption, with an X25519 identity. */
export async function ageEncryption(): Promise<Subject> {
  const age = await import('age-encryption');
  const identity = await age.generateIdentity();
  const [encrypter, decrypter] = [new age.Encrypter(), new age.Decrypter()];
  encrypter.addRecipient(await age.identityToRecipient(identity));
  decrypter.addIdentity(identity);
  const stream = (input: Chunks): ReadableStream<Uint8Array> => WebStream.from(input) as ReadableStream<Uint8Array>;
  return { encrypt: (input) => encrypter.encrypt(stream(input)), decrypt: (input) => decrypter.decrypt(stream(input)) };
}

/** One AES-256-GCM message, with no framing and no streams: all that one core can do. It takes a synchronous input. */
export async function bareLoop(): Promise<Subject> {
  const [key, iv] = [randomBytes(32), randomBytes(12)];
  let tag = Buffer.alloc(0);
  function* encrypt(input: Iterable<Uint8Array>): Generator<Uint8Array> {
    const cipher = createCipheriv('aes-256-gcm', key, iv);
    for (const chunk of input) yield cipher.update(chunk);
    cipher.final();
    tag = Buffer.from(cipher.getAuthTag());
  }
  function* decrypt(input: Iterable<Uint8Array>): Generator<Uint8Array> {
    const decipher = createDecipheriv('aes-256-gcm', key, iv).setAuthTag(tag);
    for (const chunk of input) yield decipher.update(chunk);
    decipher.final();
  }
  return {
    encrypt: async (input) => encrypt(input as Iterable<Uint8Array>),
    decrypt: async (input) => decrypt(input as Iterable<Uint8Array>),
  };
}

/** Yields `bytes` in chunks of `size`. */
export function* chunksOf(bytes: Uint8Array, size: number): Generator<Uint8Array> {
  for (let offset = 0; offset < bytes.length; offset += size) yield bytes.subarray(offset, offset + size);
}

/** Calls `see` with each chunk. Synchronous chunks are read without awaiting, which would add to the time. */
export async function consume(chunks: Chunks, see: (chunk: Uint8Array) => void): Promise<void> {
  if (Symbol.iterator in chunks) for (const chunk of chunks) see(chunk);
  else for await (const chunk of chunks) see(chunk);
}
