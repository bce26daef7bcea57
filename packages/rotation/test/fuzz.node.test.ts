import { createCipher } from '@acs/crypto';
import { generateKeyset } from '@acs/fields';
import { audit } from '@acs/rotation';
import { createSecrets } from '@acs/secrets';
import { fuzz } from '@acs/testkit';
import { expect, test } from 'vitest';
import { newKey, oldKey, setUp } from './set-up.js';

const keyset = await generateKeyset(createCipher({ keys: oldKey }));
const other = await generateKeyset(createCipher({ keys: newKey }));
const secrets = await createSecrets(`KEYSET=${other}\n`, { recipients: [{ name: 'env:KEY', key: newKey }] });
const samples = [other, `A=1\nKEYSET="${other}"\n`, JSON.stringify({ other }), btoa(`A=${other}`), secrets];

async function auditOf(content) {
  const { after, plant } = setUp();
  await plant('config', content);
  const errors = [];
  const report = await audit(after, { dependsOn: oldKey, onResult: ({ error }) => error && errors.push(error) });
  // Anything else would be an error that a parser did not mean to throw.
  for (const { code } of errors) expect(code).not.toBe('storage_failed');
  return report;
}

test('damaged keysets and secrets files give an answer or a coded failure', () =>
  fuzz(150, async (dice) => {
    expect((await auditOf(dice.mutate(dice.pick(samples)))).covered.objects).toBe(1);
  }));

test('no text around a whole keyset makes an audit say no', () =>
  fuzz(150, async (dice) => {
    const [start, end] = [0, 1].map(() => dice.mutate(dice.pick(samples)));
    const { dependsOnKey } = await auditOf(`${start}${dice.pick(['', '\n', '=', '\\', ' '])}${keyset}${end}`);
    expect(dependsOnKey).not.toBe('no');
  }));
