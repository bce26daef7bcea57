import { driverChecks } from '@acs/storage/testing';
import { gcsDriver } from '@acs/storage-gcs';
import { IdempotencyStrategy, Storage } from '@google-cloud/storage';
import { describe, test } from 'vitest';

const bucket = process.env.ACS_LIVE_GCS_BUCKET;

describe.runIf(bucket)('your own bucket', () => {
  // The checks change one object faster than the service allows, so every request must be retried.
  const driver = () =>
    gcsDriver({
      client: new Storage({ retryOptions: { idempotencyStrategy: IdempotencyStrategy.RetryAlways } }),
      bucket,
    });
  for (const { name, run } of driverChecks({ driver })) test(name, run);
});
