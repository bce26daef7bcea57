import { startPostgres } from '@acs/testkit/postgres';
import { ormSuite } from './orm-suite.js';

ormSuite(startPostgres);
