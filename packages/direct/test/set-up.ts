import { createCipher } from '@acs/crypto';
import { createDirect } from '@acs/direct';
import { upload } from '@acs/direct/client';
import { rawKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { s3Driver } from '@acs/storage-s3';
import { MiB, sampleBytes, sha256, toArray } from '@acs/testkit';
import { startS3StandIn } from '@acs/testkit/s3';
import { onTestFinished } from 'vitest';

export const [masterKey, secondKey, thirdKey] = [1, 2, 3].map((seed) => rawKey(sampleBytes(32, seed)));
export const partSize = 5 * MiB;
/** Takes three parts. */
export const large = sampleBytes(2 * partSize + 1000);
export const small = sampleBytes(1000, 2);

export const throughJson = (value) => JSON.parse(JSON.stringify(value));

/** Whether a request is one that a client made with a presigned URL. */
export const isPresigned = ({ url }) => url.searchParams.has('X-Amz-Signature');
export const isPart = (number?) => (seen) =>
  isPresigned(seen) &&
  seen.method === 'PUT' &&
  [undefined, Number(seen.url.searchParams.get('partNumber'))].includes(number);
export const isCopy = ({ headers }) => 'x-amz-copy-source' in headers;

/** What a page's `localStorage` does, for a test that stands for several loads of a page. */
export function newResumeStore() {
  const items = new Map();
  return { items, getItem: (name) => items.get(name), setItem: (name, text) => items.set(name, text) };
}

/** A storage and its direct transfers on a server, with shorthands. */
export function using(s3, { cipher = {}, storage = {}, direct: options = {}, driver: driverOptions = {} } = {}) {
  const driver = s3Driver({ client: s3.client, bucket: s3.bucket, ...driverOptions });
  const files = createStorage({ driver, cipher: createCipher({ keys: masterKey, ...cipher }), ...storage });
  const direct = createDirect({ storage: files, partSize, ...options });
  const start = async (key, bytes, call = {}) =>
    throughJson(await direct.startUpload(key, { size: bytes.length, ...call }));
  async function send(key, bytes, call = {}) {
    const ticket = await start(key, bytes, call);
    await upload(ticket, new Blob([bytes]));
    return ticket;
  }
  return {
    ...s3,
    driver,
    files,
    direct,
    start,
    send,
    store: async (key, bytes, call = {}) => direct.finishUpload((await send(key, bytes, call)).id),
    state: s3.store,
    holds: async (key, bytes) => (await sha256(await (await files.get(key)).bytes())) === (await sha256(bytes)),
    stored: async (key) => Buffer.concat(await toArray((await driver.read(key, {})).body)),
    keysUnder: async (prefix) => (await toArray(driver.list({ prefix }))).map(({ key }) => key),
    partsSent: () => s3.server.requests.filter(isPart()).map(({ url }) => Number(url.searchParams.get('partNumber'))),
  };
}

/** The same on a stand-in that this test has to itself. It checks no signature. */
export async function standIn(options = {}) {
  const s3 = await startS3StandIn();
  onTestFinished(s3.close);
  return using(s3, options);
}

/** Sends any body with a ticket's URL, as a cheat would. The status is 0 if the server refuses by closing the connection. */
export async function putPart({ urlStart, urlEnds, headers }, number, body, extra = {}) {
  const init = { method: 'PUT', headers: { ...headers, ...extra }, body };
  const response = await fetch(urlStart + urlEnds[number - 1], init).catch(() => undefined);
  await response?.arrayBuffer().catch(() => undefined);
  return response?.status ?? 0;
}

/** Sends `object` in the place of what the client would, after the zeros that the ticket's layout wants. */
export async function putObject(ticket, object) {
  const length = ticket.segmentsPerPart * (256 * 1024 + 32);
  const start = ticket.detached ? 11 : Buffer.from(ticket.header, 'base64').length;
  const padded = Buffer.concat([Buffer.alloc(ticket.urlEnds.length > 1 ? 256 * 1024 + 32 - start : 0), object]);
  const statuses = [];
  for (let number = 1; number <= ticket.urlEnds.length; number++)
    statuses.push(await putPart(ticket, number, padded.subarray((number - 1) * length, number * length)));
  return statuses;
}
