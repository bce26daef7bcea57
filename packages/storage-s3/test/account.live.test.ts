import { driverChecks } from '@acs/storage/testing';
import { s3Driver } from '@acs/storage-s3';
import { S3Client } from '@aws-sdk/client-s3';
import { describe, test } from 'vitest';

const { ACS_LIVE_S3_BUCKET: bucket = '', ACS_LIVE_S3_CONDITIONS: conditions } = process.env;

describe.runIf(bucket)('your own bucket', () => {
  const driver = () => s3Driver({ client: new S3Client(), bucket });
  for (const { name, run } of driverChecks({ driver, conditionalWrite: conditions !== 'false' })) test(name, run);
});
