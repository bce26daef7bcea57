/**
 * Checks that test a storage driver of your own.
 *
 * @module
 */

import type { Check } from '@acs/crypto/testing';
import type { StorageDriver } from './driver/types.js';
import { auditChecks } from './testing/audit.js';
import { conditionChecks } from './testing/conditions.js';
import { fileChecks } from './testing/files.js';
import { createFixture } from './testing/fixture.js';
import { objectChecks } from './testing/objects.js';

export type { Check } from '@acs/crypto/testing';

/** What `driverChecks` tests. */
export interface DriverSetup {
  /** Makes the driver. Each check works under a random prefix of its own, and removes what it wrote. */
  driver(): StorageDriver | Promise<StorageDriver>;
  /** `false` leaves out the checks of conditional writes, for a driver or a server that has none. */
  conditionalWrite?: boolean;
}

/**
 * The behaviour that a storage driver must have, as tests for any runner.
 *
 * @example
 * ```ts
 * for (const { name, run } of driverChecks({ driver: () => myDriver() })) test(name, run);
 * ```
 */
export function driverChecks({ driver, conditionalWrite = true }: DriverSetup): Check[] {
  const checks = { ...objectChecks, ...auditChecks, ...(conditionalWrite ? conditionChecks : {}), ...fileChecks };
  return Object.entries(checks).map(([name, check]) => ({
    name,
    async run() {
      const fixture = createFixture(await driver());
      try {
        await check(fixture);
      } finally {
        for (const key of await fixture.keys()) await fixture.driver.delete(key, {});
      }
    },
  }));
}
