import { startMinio } from '@acs/testkit/s3';
import { describe } from 'vitest';
import { countRequestsOn } from './requests.js';

describe('on MinIO', () => countRequestsOn(startMinio, { assumeNoWriters: true }));
