import { startS3StandIn } from '@acs/testkit/s3';
import { directSuite } from './suite.js';

directSuite(startS3StandIn, { checksSignatures: false });
