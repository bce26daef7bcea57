import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { mkdtemp, open, rm } from 'node:fs/promises';
import { type IncomingMessage, type OutgoingHttpHeaders, request } from 'node:http';
import { basename, join } from 'node:path';
import { type Contender, check, type Group, MiB, time } from '../group.js';
import { checkPattern, pattern } from '../pattern.js';
import { type ServerChoice, withServer } from '../servers.js';
import { onDisk } from '../subjects.js';

const SIZE = 256 * MiB;
const REQUEST_SIZE = 8 * MiB;

async function send(
  url: string,
  method: string,
  own: OutgoingHttpHeaders,
  body?: Uint8Array,
): Promise<IncomingMessage> {
  const sent = request(url, { method, headers: { 'tus-resumable': '1.0.0', ...own } }).end(body);
  const [response] = (await once(sent, 'response')) as [IncomingMessage];
  await once(response.resume(), 'end');
  check(response.statusCode === (method === 'POST' ? 201 : 204), `the status ${response.statusCode}`);
  return response;
}

/** Uploads `bytes`, and returns the upload's id. */
async function upload(port: number, bytes: Uint8Array): Promise<string> {
  const created = await send(`http://127.0.0.1:${port}/uploads`, 'POST', { 'upload-length': bytes.length });
  const url = created.headers.location ?? '';
  for (let offset = 0; offset < bytes.length; offset += REQUEST_SIZE) {
    const headers = { 'upload-offset': offset, 'content-type': 'application/offset+octet-stream' };
    await send(url, 'PATCH', headers, bytes.subarray(offset, offset + REQUEST_SIZE));
  }
  return basename(url);
}

function uploading(name: ServerChoice['name'], { thenSync = false } = {}): Contender {
  return {
    async measure({ shrink, shared }) {
      const own = await mkdtemp(join(shared.folder ?? '', 'run-'));
      const folder = join(own, 'files');
      const bytes = Buffer.concat([...pattern(SIZE / shrink)]);
      let id = '';
      async function once(port: number): Promise<void> {
        id = await upload(port, bytes);
        const handle = thenSync ? await open(join(folder, id)) : undefined;
        await handle?.sync().finally(() => handle.close());
      }
      const seconds = await withServer({ name, folder }, async (port) => {
        // Removing the warm-up's file frees its memory for the timed one: a virtual machine is slow to hand out new pages.
        await once(port).then(() => rm(join(folder, id)));
        return time(() => once(port));
      });
      const stored = name === 'tus' ? (await onDisk(folder).get(id)).body : createReadStream(join(folder, id));
      await checkPattern(stored, bytes.length);
      await rm(own, { recursive: true });
      return { 'MiB/s': bytes.length / MiB / seconds };
    },
  };
}

export const tus: Group = {
  title: 'One tus upload of 256 MiB to disk, in 8 MiB requests',
  prepare: async (_shrink, folder) => ({ shared: { folder } }),
  contenders: {
    ACS: uploading('tus'),
    '@tus/file-store': uploading('fileStore'),
    '@tus/file-store, then one fsync': uploading('fileStore', { thenSync: true }),
  },
};
