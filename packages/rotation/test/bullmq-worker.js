// A worker process, which moves the files in a folder from one key to another.

import { createCipher } from '@acs/crypto';
import { envKey } from '@acs/provider-env';
import { runProcessor } from '@acs/rotation/bullmq';
import { createStorage } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';
import { Queue, Worker } from 'bullmq';

const { name, connection, root } = JSON.parse(process.argv[2]);
const cipher = createCipher({ keys: envKey('NEW_KEY'), previousKeys: envKey('OLD_KEY') });
const files = createStorage({ driver: fsDriver({ root }), cipher });
const processor = runProcessor(new Queue(name, { connection }), files, { onResult: ({ key }) => process.send(key) });
const worker = new Worker(name, processor, {
  connection,
  lockDuration: 5000,
  stalledInterval: 500,
  maxStalledCount: 20,
});

process.on('disconnect', process.exit);
await worker.waitUntilReady();
process.send('ready');
