import { startPglite } from '@acs/testkit/postgres';
import { differentialSuite } from './differential/suite.js';

differentialSuite('postgres', 120, startPglite);
differentialSuite('sqlite', 200);
