import { startMysql } from '@acs/testkit/mysql';
import { startPostgres } from '@acs/testkit/postgres';
import { afterAll } from 'vitest';
import { accessorSuite } from './accessor-suite.js';

const servers = await Promise.all([startPostgres(), startMysql()]);
afterAll(() => Promise.all(servers.map((server) => server.close())));

accessorSuite({ type: 'postgres', url: servers[0].url, installExtensions: false });
accessorSuite({ type: 'mysql', url: servers[1].url });
