// The program `acs-prisma`, which `prisma generate` runs.

import { runGenerator } from './orm/prisma/generator.js';

if (process.env.PRISMA_GENERATOR_INVOCATION) await runGenerator();
else {
  process.stderr.write('This is a Prisma generator. Name it in schema.prisma, and run "prisma generate".\n');
  process.exitCode = 2;
}
