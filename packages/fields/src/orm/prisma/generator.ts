// A Prisma generator. Prisma writes JSON-RPC calls to its input, a line for each, and reads the answers from its error output.

import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { createInterface } from 'node:readline';
import { invalid } from '../../checks.js';
import { type DmmfModel, describeSchema } from './describe.js';

interface GenerateParams {
  datamodel: string;
  dmmf: { datamodel: { models: DmmfModel[] } };
  generator: { output?: { value: string | null } | null };
}

const MANIFEST = { prettyName: 'the encrypted fields of ACS', defaultOutput: 'generated/acs.ts' };

/** Answers Prisma's calls until it closes the input. */
export async function runGenerator(): Promise<void> {
  for await (const line of createInterface({ input: process.stdin })) {
    const { id, method, params } = JSON.parse(line);
    const answer = await (method === 'generate' ? generate(params) : Promise.resolve({ manifest: MANIFEST })).then(
      (result) => ({ result }),
      (error: Error) => ({ error: { code: -32_000, message: error.message, data: null } }),
    );
    process.stderr.write(`${JSON.stringify({ jsonrpc: '2.0', id, ...answer })}\n`);
  }
}

async function generate({ datamodel, dmmf, generator }: GenerateParams): Promise<null> {
  const path = generator.output?.value ?? '';
  if (!/\.[cm]?[jt]s$/.test(path))
    throw invalid('The output of acs-prisma is a file, such as "../src/generated/acs.ts".');
  const schema = JSON.stringify(describeSchema(dmmf.datamodel.models, datamodel), null, 2);
  const start = path.endsWith('.cjs') ? 'exports.schema' : 'export const schema';
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, `// Written by "prisma generate". Do not edit it.\n${start} = ${schema};\n`);
  return null;
}
