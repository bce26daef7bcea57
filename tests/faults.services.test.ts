import { startAzurite } from '@acs/testkit/azurite';
import { afterAll } from 'vitest';
import * as places from './sweep/places.js';
import { sweepEach } from './sweep/sweep.js';

const azurite = await startAzurite();
afterAll(azurite.close);

const inBucket = /put, (small|in parts)|get|rotate|upload, in parts/;
sweepEach('S3', places.s3, inBucket);
sweepEach('GCS', places.gcs, inBucket);
sweepEach('Azure', () => places.azure(azurite), inBucket);
// Node cannot give R2 a large object on a condition, which rotating one needs.
sweepEach('R2', places.r2, /put, (small|in parts)|get|rotate, (small|in metadata)|upload, in parts/);

sweepEach('the disk', places.disk, /put, in parts|get, a range|upload, small/);
sweepEach('the disk upload store', places.diskUploadStore, /upload, small/);
sweepEach('any upload store', places.anyUploadStore, /upload, in parts/);

const withKeys = /put, small|get, whole|rotate, small|upload, small/;
sweepEach('AWS KMS', places.awsKms, withKeys);
sweepEach('Google Cloud KMS', places.gcpKms, withKeys);
sweepEach('Google Cloud KMS over gRPC', places.gcpKmsOverGrpc, withKeys);
sweepEach('Azure Key Vault', places.azureKeyVault, withKeys);
sweepEach('Vault', places.vault, withKeys);
