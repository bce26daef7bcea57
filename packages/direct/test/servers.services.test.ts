import { startCeph, startGarage, startMinio, startSeaweedfs } from '@acs/testkit/s3';
import { describe } from 'vitest';
import { directSuite } from './suite.js';

describe.each([
  ['MinIO', startMinio],
  ['SeaweedFS', startSeaweedfs],
  ['Garage', startGarage],
  ['Ceph', startCeph],
])('on %s', (name, start) => directSuite(start, { joinsDuringParts: name !== 'Garage' }));
