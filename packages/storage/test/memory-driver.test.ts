import { memoryDriver } from '@acs/storage';
import { driverChecks } from '@acs/storage/testing';
import { failureOf } from '@acs/testkit';
import { describe, expect, test } from 'vitest';

describe('memoryDriver', () => {
  for (const { name, run } of driverChecks({ driver: memoryDriver })) test(name, run);
});

test('the published checks catch a driver that ignores conditions or versions', async () => {
  function careless() {
    const inner = memoryDriver();
    return {
      ...inner,
      read: (key, { version: _version, ...options }) => inner.read(key, options),
      write: (key, body, { metadata }) => inner.write(key, body, { metadata }),
    };
  }
  const checks = driverChecks({ driver: careless }).filter(({ name }) => /ifVersion|racing|pins/.test(name));
  expect(checks.length).toBe(3);
  for (const { run } of checks) expect((await failureOf(run)).message).toMatch(/^Expected/);
});
