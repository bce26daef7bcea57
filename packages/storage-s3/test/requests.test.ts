import { startS3StandIn } from '@acs/testkit/s3';
import { describe } from 'vitest';
import { countRequestsOn } from './requests.js';

describe('on the S3 stand-in', () => countRequestsOn(startS3StandIn, { assumeNoWriters: false }));
