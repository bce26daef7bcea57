import { driverChecks } from '@acs/storage/testing';
import { azureDriver } from '@acs/storage-azure';
import { BlobServiceClient } from '@azure/storage-blob';
import { describe, test } from 'vitest';

const { ACS_LIVE_AZURE_CONTAINER: container, AZURE_STORAGE_CONNECTION_STRING: connection } = process.env;

describe.runIf(container)('your own container', () => {
  const driver = () => azureDriver({ client: BlobServiceClient.fromConnectionString(connection), container });
  for (const { name, run } of driverChecks({ driver })) test(name, run);
});
