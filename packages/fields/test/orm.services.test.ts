import { startPostgres } from '@acs/testkit/postgres';
import { describe } from 'vitest';
import { mySql, postgres, sqlite } from './orm-databases.js';
import { ormSuite } from './orm-suite.js';

describe('on PostgreSQL', () => ormSuite('postgres', postgres(startPostgres)));
describe('on MySQL', () => ormSuite('mysql', mySql));
describe('on SQLite', () => ormSuite('sqlite', sqlite));
