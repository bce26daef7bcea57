import { startMysql } from '@acs/testkit/mysql';
import { startPostgres } from '@acs/testkit/postgres';
import { differentialSuite } from './differential/suite.js';

differentialSuite('postgres', 1000, startPostgres);
differentialSuite('mysql', 1000, startMysql);
differentialSuite('sqlite', 1500);
