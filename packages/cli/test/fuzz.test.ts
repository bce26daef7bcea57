import { writeFileSync } from 'node:fs';
import { fuzz } from '@acs/testkit';
import { expect, test } from 'vitest';
import { workspace } from './run.js';

const SAMPLES = [
  '{ "keys": ["env:APP_KEY", "keys/app.key", "azure-kv:vault/name"], "store": "s3://files", "bindKey": "key" }',
  '{ "keys": "tenants:keys#acme", "masterKeys": ["aws-kms:alias/app"], "context": { "app": "shop" } }',
];

test('a damaged config file is shown, or refused in one line', () => {
  const at = workspace();
  return fuzz(25, async (dice) => {
    writeFileSync(at.path('acs.config.json'), dice.mutate(dice.pick(SAMPLES), SAMPLES));
    const { status, stderr } = await at.start('config', 'show').ended;
    expect([status, stderr]).toEqual(
      status === 0 ? [0, ''] : [1, expect.stringMatching(/^acs: ".*acs.config.json" .+\n$/)],
    );
  });
});
