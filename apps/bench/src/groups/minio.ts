import { randomBytes, randomUUID } from 'node:crypto';
import { subscribe } from 'node:diagnostics_channel';
import { serveFile } from '@acs/http';
import { rotate } from '@acs/rotation';
import { createStorage } from '@acs/storage';
import { AT_ONCE, type Contender, check, type Group, KiB, perSecond, type Task, time } from '../group.js';
import { connectS3, withS3 } from '../s3.js';
import { acsCipher, masterKey } from '../subjects.js';

const OBJECTS = 512;

/** The same work, through ACS or with the SDK alone. */
interface Subject {
  put(key: string, bytes: Uint8Array): Promise<unknown>;
  serve(key: string): Promise<Response>;
  /** Replaces each of these objects, which are all that there are. */
  rotate(keys: string[]): Promise<void>;
}

async function throughAcs(shared: Task['shared'], prefix: string): Promise<Subject> {
  const { driver } = await connectS3(shared);
  const files = createStorage({ driver, prefix, cipher: acsCipher() });
  let current = 1;
  return {
    put: (key, bytes) => files.put(key, bytes, { contentType: 'image/png' }),
    serve: (key) => serveFile(new Request('http://localhost/'), files, key),
    async rotate(keys) {
      const cipher = acsCipher({ previousKeys: masterKey(current), keys: masterKey(++current) });
      // MinIO does not enforce If-Match on an object that was deleted.
      const options = { concurrency: AT_ONCE, assumeNoWriters: true };
      const { rotated } = await rotate(createStorage({ driver, prefix, cipher }), options);
      check(rotated === keys.length, 'an object was not rotated');
    },
  };
}

async function bareSdk(shared: Task['shared'], prefix: string): Promise<Subject> {
  const { GetObjectCommand, PutObjectCommand } = await import('@aws-sdk/client-s3');
  const { client } = await connectS3(shared);
  const at = (key: string) => ({ Bucket: shared.bucket, Key: prefix + key });
  const put = (key: string, Body: Uint8Array | undefined, IfMatch?: string): Promise<unknown> =>
    client.send(new PutObjectCommand({ ...at(key), Body, IfMatch, ContentType: 'image/png' }));
  return {
    put,
    serve: async (key) => new Response((await client.send(new GetObjectCommand(at(key)))).Body?.transformToWebStream()),
    rotate: (keys) =>
      forEach(keys, async (key) => {
        const { Body, ETag } = await client.send(new GetObjectCommand(at(key)));
        await put(key, await Body?.transformToByteArray(), ETag);
      }),
  };
}

async function forEach(keys: string[], work: (key: string) => Promise<unknown>): Promise<void> {
  const remaining = keys.values();
  await Promise.all(
    Array.from({ length: AT_ONCE }, async () => {
      for (const key of remaining) await work(key);
    }),
  );
}

function smallObjects(make: typeof bareSdk): Contender {
  return {
    async measure({ shrink, shared }) {
      const subject = await make(shared, `${randomUUID()}/`);
      const bytes = randomBytes(16 * KiB);
      const keys = Array.from({ length: OBJECTS / shrink }, (_, number) => String(number));
      await forEach(keys, (key) => subject.put(key, bytes));
      let requests = 0;
      subscribe('http.client.request.start', () => requests++);

      let served = 0;
      async function serve(): Promise<void> {
        const response = await subject.serve(String(served++ % keys.length));
        check(bytes.equals(new Uint8Array(await response.arrayBuffer())), 'other bytes came back');
      }
      const servedEachSecond = await perSecond(serve, shrink, { atOnce: AT_ONCE, warmUp: 2500, duration: 1500 });
      const requestsToServe = requests / served;

      await subject.rotate(keys);
      requests = 0;
      const seconds = await time(() => subject.rotate(keys));
      return {
        'serve, objects/s': servedEachSecond,
        'serve, requests each': requestsToServe,
        'rotate, objects/s': keys.length / seconds,
        // Rounded, since a run also makes a few requests of its own, such as the listing.
        'rotate, requests each': Math.round((requests / keys.length) * 10) / 10,
      };
    },
  };
}

export const minio: Group = {
  title: 'Objects of 16 KiB on MinIO, 16 at a time',
  ...withS3('startMinio'),
  contenders: { ACS: smallObjects(throughAcs), 'The SDK alone': smallObjects(bareSdk) },
};
