// Installs Prisma in a folder of its own, since the workspace does not have it, and generates clients there.

import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { repositoryRoot } from '@acs/testkit/node';
import { runnerIn } from '@acs/testkit/projects';

const PACKAGES = ['prisma', '@prisma/client', '@prisma/adapter-pg'].map((name) => `${name}@7.10.1`);

export async function installPrisma() {
  const cwd = mkdtempSync(join(tmpdir(), 'acs-prisma-'));
  const run = runnerIn(cwd);
  const load = createRequire(join(cwd, 'package.json'));
  writeFileSync(join(cwd, 'package.json'), '{}');
  await run('npm', 'install', '--ignore-scripts', ...PACKAGES);
  symlinkSync(join(repositoryRoot, 'packages/fields/bin/acs-prisma.js'), join(cwd, 'node_modules/.bin/acs-prisma'));
  let count = 0;

  /** Runs `prisma generate`. `features` are Prisma's preview features. */
  async function generate(models, features = []) {
    const folder = join(cwd, `schema-${count++}`);
    mkdirSync(folder);
    const head = `
      datasource db {\nprovider = "postgresql"\n}
      generator client {\nprovider = "prisma-client-js"\noutput = "client"\npreviewFeatures = ${JSON.stringify(features)}\n}
      generator acs {\nprovider = "acs-prisma"\noutput = "acs.cjs"\n}\n`;
    writeFileSync(join(folder, 'schema.prisma'), head + models);
    await run('npx', '--no', '--', 'prisma', 'generate', '--schema', join(folder, 'schema.prisma'));
    const { PrismaClient, Prisma } = load(join(folder, 'client'));
    const { PrismaPg } = load('@prisma/adapter-pg');
    const log = [{ emit: 'event', level: 'query' }];
    const connect = (url, max = 1) => new PrismaClient({ adapter: new PrismaPg({ connectionString: url, max }), log });
    return { connect, Prisma, schema: load(join(folder, 'acs.cjs')).schema };
  }
  return { generate, remove: () => rmSync(cwd, { recursive: true, force: true }) };
}
