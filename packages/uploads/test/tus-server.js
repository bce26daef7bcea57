// A tus server on the bucket and the Redis port that it is given. It prints its own port.

import { createRequire } from 'node:module';
import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { s3Driver } from '@acs/storage-s3';
import { sampleBytes } from '@acs/testkit';
import { createUploads } from '@acs/uploads';
import { redisStore } from '@acs/uploads/redis';
import { tusOptions } from '@acs/uploads/tus';
import { Server } from '@tus/server';
import { Redis } from 'ioredis';

const { S3Client } = createRequire(import.meta.resolve('@acs/storage-s3'))('@aws-sdk/client-s3');
const [bucket, redisPort] = process.argv.slice(2);

const cipher = createCipher({ keys: rawKey(sampleBytes(32)) });
const storage = createStorage({ driver: s3Driver({ client: new S3Client(), bucket }), cipher });
const uploads = createUploads({ storage, store: redisStore({ client: new Redis(Number(redisPort), '127.0.0.1') }) });
const tus = new Server({ path: '/files', ...tusOptions(uploads, { onError: console.error }) });
const server = tus.listen(0, '127.0.0.1', () => console.log(String(server.address().port)));
