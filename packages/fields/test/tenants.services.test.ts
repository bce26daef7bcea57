import { startPostgres } from '@acs/testkit/postgres';
import { describe } from 'vitest';
import { mySql, postgres } from './orm-databases.js';
import { tenantSuite } from './tenant-suite.js';

describe('on a pool of PostgreSQL connections', () => tenantSuite(postgres(startPostgres, 4), { hasPool: true }));
describe('on a pool of MySQL connections', () => tenantSuite(mySql, { hasPool: true }));
