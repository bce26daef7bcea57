// The real Prisma, on PostgreSQL.

import { startPostgres } from '@acs/testkit/postgres';
import { afterAll, beforeAll, describe } from 'vitest';
import { DIFFERENTIAL_MODELS, openPrisma } from './differential/prisma.js';
import { differentialSuite } from './differential/suite.js';
import { generatorSuite } from './prisma-generator-suite.js';
import { installPrisma } from './prisma-project.js';
import { prismaSuite } from './prisma-suite.js';

let prisma: Awaited<ReturnType<typeof installPrisma>>;
let generated: Awaited<ReturnType<typeof prisma.generate>>;

beforeAll(async () => {
  prisma = await installPrisma();
  generated = await prisma.generate(DIFFERENTIAL_MODELS);
});
afterAll(() => prisma?.remove());

describe('the extension', () => prismaSuite((...given) => prisma.generate(...given)));
describe('the generator', () => generatorSuite((...given) => prisma.generate(...given)));
differentialSuite('postgres', 1500, startPostgres, { Prisma: openPrisma(() => generated) });
