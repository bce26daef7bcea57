// Sends 1 GiB to the bucket that it is given and reads it back, and prints the digests and its peak memory.

import { createHash } from 'node:crypto';
import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { s3Driver } from '@acs/storage-s3';
import { MiB, sampleBytes } from '@acs/testkit';
import { S3Client } from '@aws-sdk/client-s3';

const driver = s3Driver({ client: new S3Client(), bucket: process.argv[2] });
const files = createStorage({ driver, cipher: createCipher({ keys: rawKey(sampleBytes(32)) }) });
const [sent, received] = [createHash('sha1'), createHash('sha1')];

function* plaintext() {
  for (let seed = 0; seed < 1024; seed++) {
    const chunk = sampleBytes(MiB, seed);
    sent.update(chunk);
    yield chunk;
  }
}

await files.put('huge', plaintext());
for await (const chunk of (await files.get('huge')).body) received.update(chunk);
const resident = process.resourceUsage().maxRSS * 1024;
console.log(JSON.stringify({ sent: sent.digest('hex'), received: received.digest('hex'), resident }));
