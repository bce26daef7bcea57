import { execFileSync } from 'node:child_process';
import { randomBytes, randomUUID } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Contender, check, type Group, KiB, type Task, time } from '../group.js';
import { connectS3, withS3 } from '../s3.js';
import { acs, type Command } from './command.js';

const FILES = 10_000;
const PER_FOLDER = 100;
const minio = withS3('startMinio');

/** Each tool gets its server and keys from the environment, and nothing from the user's own settings. */
function environmentOf(
  { endpoint, bucket, id, secret, folder, password }: Task['shared'],
  prefix: string,
): NodeJS.ProcessEnv {
  const s3 = {
    TYPE: 's3',
    PROVIDER: 'Minio',
    ENDPOINT: endpoint,
    ACCESS_KEY_ID: id,
    SECRET_ACCESS_KEY: secret,
    NO_CHECK_BUCKET: 'true',
  };
  return {
    PATH: process.env.PATH,
    HOME: folder,
    AWS_ENDPOINT_URL_S3: endpoint,
    AWS_REGION: 'us-east-1',
    AWS_ACCESS_KEY_ID: id,
    AWS_SECRET_ACCESS_KEY: secret,
    AWS_EC2_METADATA_DISABLED: 'true',
    ...Object.fromEntries(Object.entries(s3).map(([name, value]) => [`RCLONE_CONFIG_MINIO_${name}`, value])),
    RCLONE_CONFIG_CRYPT_TYPE: 'crypt',
    RCLONE_CONFIG_CRYPT_REMOTE: `minio:${bucket}/${prefix}`,
    RCLONE_CONFIG_CRYPT_PASSWORD: password,
  };
}

function copying(commandFor: (place: string) => Command): Contender {
  return {
    async measure({ shrink, shared }) {
      const prefix = `${randomUUID()}/`;
      const [program, ...args] = commandFor(`s3://${shared.bucket}/${prefix}`);
      const options = { cwd: shared.folder, env: environmentOf(shared, prefix), stdio: 'pipe' } as const;
      const seconds = await time(() => execFileSync(program, args, options));
      let count = 0;
      for await (const _object of (await connectS3(shared)).driver.list({ prefix })) count++;
      check(count === Math.ceil(FILES / shrink), 'a file is missing');
      return { 'files/s': count / seconds };
    },
  };
}

export const folders: Group = {
  title: 'The command, copying 10,000 files of 4 KiB to MinIO',
  needs: minio.needs,
  async prepare(shrink, folder) {
    writeFileSync(join(folder, 'key'), randomBytes(32).toString('base64'));
    for (let number = 0; number < FILES / shrink; number++) {
      const inner = join(folder, 'photos', String(Math.floor(number / PER_FOLDER)));
      mkdirSync(inner, { recursive: true });
      writeFileSync(join(inner, `${number}.jpg`), randomBytes(4 * KiB));
    }
    // rclone takes a password only in its obscured form, which is any 16 bytes or more in base64url.
    const password = randomBytes(48).toString('base64url');
    const started = await minio.prepare?.(shrink, folder);
    return { ...started, shared: { ...started?.shared, folder, password } };
  },
  contenders: {
    'acs put -r': copying((place) => acs('put', '-r', 'photos', place)),
    'rclone copy, to a crypt remote': {
      ...copying(() => ['rclone', 'copy', 'photos', 'crypt:photos']),
      needs: 'rclone',
    },
  },
};
