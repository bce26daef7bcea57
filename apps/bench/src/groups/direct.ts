// A direct upload, beside the same file sent in plaintext through the same kind of URLs.

import { openAsBlob } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { UploadTicket } from '@acs/direct';
import { createStorage } from '@acs/storage';
import type { PresignedRequest } from '@acs/storage/driver';
import { type Contender, check, type Group, MiB, type Task, time } from '../group.js';
import { checkPattern, pattern } from '../pattern.js';
import { connectS3, withS3 } from '../s3.js';
import { acsCipher } from '../subjects.js';

const SIZE = 512 * MiB;
const PART_SIZE = 16 * MiB;
/** Bytes a second of the slower link: 200 Mbit/s. It is given a quarter of the file. */
const UPLINK = 25_000_000;

/** Where the client runs. */
type Place = 'Node' | 'Chromium' | 'Chromium at 200 Mbit/s';

/** Sends the first `size` bytes of the file. */
interface Client {
  encrypted(ticket: UploadTicket, size: number): Promise<void>;
  plain(requests: PresignedRequest[], size: number): Promise<void>;
  close(): Promise<void>;
}

/** Sends three parts at a time, as our client does. It also runs in the page, so it uses nothing outside itself. */
async function sendPlain(requests: PresignedRequest[], blob: Blob, partSize: number): Promise<void> {
  const queue = requests.entries();
  async function work(): Promise<void> {
    for (const [index, { url, headers }] of queue) {
      const body = blob.slice(index * partSize, (index + 1) * partSize);
      await (await fetch(url, { method: 'PUT', headers, body })).arrayBuffer();
    }
  }
  await Promise.all([work(), work(), work()]);
}

async function inNode(path: string): Promise<Client> {
  const [{ upload }, blob] = await Promise.all([import('@acs/direct/client'), openAsBlob(path)]);
  return {
    encrypted: (ticket, size) => upload(ticket, blob.slice(0, size)),
    plain: (requests, size) => sendPlain(requests, blob.slice(0, size), PART_SIZE),
    close: async () => undefined,
  };
}

async function inChromium(path: string, uploadThroughput: number | undefined): Promise<Client> {
  const [{ bundle, launchChromium }, { startServer }] = await Promise.all([
    import('@acs/testkit/runtimes'),
    import('@acs/testkit/server'),
  ]);
  const server = await startServer((_, response) =>
    response.setHeader('content-type', 'text/html').end('<input type=file>'),
  );
  const browser = await launchChromium();
  const page = await browser.newPage();
  await page.goto(server.url);
  const content = await bundle("import { upload } from '@acs/direct/client'; globalThis.upload = upload;");
  await page.addScriptTag({ type: 'module', content });
  await page.setInputFiles('input', path);
  if (uploadThroughput) {
    const session = await page.context().newCDPSession(page);
    await session.send('Network.enable');
    await session.send('Network.emulateNetworkConditions', {
      offline: false,
      latency: 0,
      downloadThroughput: -1,
      uploadThroughput,
    });
  }
  const file = (size: number): string => `document.querySelector('input').files[0].slice(0, ${size})`;
  return {
    encrypted: (ticket, size) => page.evaluate(`upload(${JSON.stringify(ticket)}, ${file(size)})`),
    plain: (requests, size) =>
      page.evaluate(`(${sendPlain})(${JSON.stringify(requests)}, ${file(size)}, ${PART_SIZE})`),
    close: () => browser.close().finally(server.close),
  };
}

/** Uploads a file, checks it, and returns the seconds that sending and finishing took. */
type Upload = (client: Client, shared: Task['shared'], size: number) => Promise<[sending: number, finishing: number]>;

const encrypted: Upload = async (client, shared, size) => {
  const files = createStorage({ driver: (await connectS3(shared)).driver, cipher: acsCipher() });
  const direct = (await import('@acs/direct')).createDirect({ storage: files });
  let id = '';
  const sending = await time(async () => {
    const ticket = await direct.startUpload('encrypted', { size });
    id = ticket.id;
    await client.encrypted(ticket, size);
  });
  const finishing = await time(() => direct.finishUpload(id));
  await checkPattern((await files.get('encrypted')).body, size);
  return [sending, finishing];
};

/** The same steps: the parts go to one key, and are then joined and copied to another. */
const plain: Upload = async (client, shared, size) => {
  const { driver } = await connectS3(shared);
  const { multipart } = driver;
  check(multipart?.presigning, 'the driver cannot presign');
  const { presigning } = multipart;
  const upload = { key: 'staged', id: '', metadata: {} };
  const sending = await time(async () => {
    upload.id = await multipart.begin(upload.key, upload);
    const sizes = Array.from({ length: Math.ceil(size / PART_SIZE) }, (_, at) =>
      Math.min(PART_SIZE, size - at * PART_SIZE),
    );
    await client.plain(await presigning.signParts(upload, sizes, { expiresInSeconds: 600 }), size);
  });
  const finishing = await time(async () => {
    const receipts = (await presigning.listParts(upload, {}))?.map(({ receipt }) => receipt) ?? [];
    await multipart.complete(upload, receipts, {});
    await presigning.copyFrom(upload.key, 'plain', {
      source: await driver.stat(upload.key, {}),
      offset: 0,
      metadata: {},
    });
    await driver.delete(upload.key, {});
  });
  await checkPattern((await driver.read('plain', {})).body as AsyncIterable<Uint8Array>, size);
  return [sending, finishing];
};

function uploading(upload: Upload, place: Place): Contender {
  return {
    needs: place === 'Node' ? undefined : 'chromium',
    async measure({ shrink, shared }) {
      const uplink = place === 'Chromium at 200 Mbit/s' ? UPLINK : undefined;
      const client = await (place === 'Node' ? inNode(shared.path ?? '') : inChromium(shared.path ?? '', uplink));
      try {
        const size = (uplink ? SIZE / 4 : SIZE) / shrink;
        await upload(client, shared, size / 8);
        const [sending, finishing] = await upload(client, shared, size);
        return { 'MiB/s': size / MiB / (sending + finishing), 'MiB/s before the finish': size / MiB / sending };
      } finally {
        await client.close();
      }
    },
  };
}

const minio = withS3('startMinio');
const PLACES: Place[] = ['Node', 'Chromium', 'Chromium at 200 Mbit/s'];

export const direct: Group = {
  title: 'A direct upload of 512 MiB to MinIO on the same machine',
  needs: minio.needs,
  async prepare(shrink, folder) {
    const path = join(folder, 'file');
    await writeFile(path, pattern(SIZE / shrink), { flush: true });
    const server = await minio.prepare?.(shrink, folder);
    return { ...server, shared: { ...server?.shared, path } };
  },
  contenders: Object.fromEntries(
    PLACES.flatMap((place) => [
      [`Encrypted, from ${place}`, uploading(encrypted, place)],
      [`Plaintext, from ${place}`, uploading(plain, place)],
    ]),
  ),
};
