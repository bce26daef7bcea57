// One server, for races.services.test.ts. It takes a command at a time from its parent, and can be made to die at a step.

import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { createCipher } from '@acs/crypto';
import { rawKey } from '@acs/provider-env';
import { createStorage } from '@acs/storage';
import { fsDriver } from '@acs/storage-fs';
import { createTenants } from '@acs/tenants';

const { keyStore, fileRoot } = JSON.parse(process.argv[2]);
const [oldKey, newKey] = [1, 2].map((seed) => rawKey(new Uint8Array(32).fill(seed)));

let stepsLeft = Infinity;
function step() {
  if (--stepsLeft === 0) process.kill(process.pid, 'SIGKILL');
}

/** A step is the moment before, or the moment after, each call that changes the disk or goes to the server. */
const stepping =
  (work) =>
  async (...given) => {
    step();
    return work(...given).finally(step);
  };

async function openKeyStore() {
  if (keyStore.root) {
    fs.promises.rename = stepping(fs.promises.rename);
    const { fsync } = fs;
    fs.fsync = (...given) => {
      step();
      fsync(...given);
    };
    syncBuiltinESMExports();
    return fsDriver(keyStore);
  }
  const [{ S3Client }, { s3Driver }] = await Promise.all([import('@aws-sdk/client-s3'), import('@acs/storage-s3')]);
  const client = new S3Client({ forcePathStyle: true, endpoint: keyStore.endpoint });
  const send = client.send.bind(client);
  client.send = (command, ...rest) => (/^Put/.test(command.constructor.name) ? stepping(send) : send)(command, ...rest);
  return s3Driver({ client, bucket: keyStore.bucket });
}

const driver = await openKeyStore();
const cipher = createCipher({ keys: newKey, previousKeys: oldKey });
// Keys are loaded for each call, so that every call is part of the race.
const tenants = createTenants({ cipher, driver, ttl: 1 });
const files = createStorage({
  driver: fsDriver({ root: fileRoot }),
  cipher: createCipher({ keys: tenants.key() }),
  context: (key) => ({ tenant: key.split('/')[0] }),
});

const commands = {
  put: (tenant, name) => files.put(`${tenant}/${name}`, name),
  async rotate(tenant) {
    let error;
    await tenants.rotate({ only: [tenant], force: true, onResult: (result) => ({ error } = result) });
    // A rotation gives way to other writers, and is then run again.
    if (error?.code === 'conflict') return commands.rotate(tenant);
    if (error) throw error;
  },
  newKey: async (tenant) => tenants.promoteKey(tenant, await tenants.addKey(tenant)),
  disable: (tenant) => tenants.disable(tenant),
  enable: (tenant) => tenants.enable(tenant),
  erase: (tenant) => tenants.erase(tenant),
};

process.on('message', async ({ command, given, dieAt = Infinity }) => {
  stepsLeft = dieAt;
  const error = await commands[command](...given).then(
    () => undefined,
    (failure) => failure.tenantState ?? `${failure.code}: ${failure.message}`,
  );
  stepsLeft = Infinity;
  process.send({ outcome: error || 'done' });
});
process.on('disconnect', () => process.exit());
// The test of the store comes first, so that the steps that are counted are those of a command.
await tenants.rotate({ only: [] });
process.send({ outcome: 'ready' });
