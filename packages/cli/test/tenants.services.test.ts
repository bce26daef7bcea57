import { startMinio } from '@acs/testkit/s3';
import { expect, onTestFinished, test } from 'vitest';
import { expectSuccess, workspace } from './run.js';

test('on a real terminal, erasing asks for the name again, with the key store on MinIO', async () => {
  const s3 = await startMinio();
  onTestFinished(() => s3.close());
  const { sh } = workspace({}, { ...s3.env, STORE: `s3://${s3.bucket}/keys` });
  // util-linux's script runs a command on a pseudo-terminal.
  const erase = (typed) => sh(`echo '${typed}' | script -qec '"$NODE" "$BIN" tenants erase "$STORE" acme' /dev/null`);
  const state = async () => JSON.parse((await sh('acs tenants show "$STORE" acme --json')).stdout).state;
  expectSuccess(await sh('acs tenants create "$STORE" acme'));
  expect(await erase('yes')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/Type its name.*Nothing was erased/s),
  });
  expect(await state()).toBe('active');
  expect(await erase('acme ')).toMatchObject({ status: 0, stdout: expect.stringMatching(/Erased "acme"/) });
  expect(await state()).toBe('erased');
});
