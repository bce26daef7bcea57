import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Contender, GiB, type Group, KiB, MiB, time } from '../group.js';
import { isInstalled } from '../installed.js';
import { checkPattern, pattern } from '../pattern.js';

/** A program and its arguments. */
export type Command = [program: string, ...args: string[]];

const ACS = fileURLToPath(new URL('../../../packages/cli/bin/acs.js', import.meta.url));
/** The built command, with the key in the file `key`. */
export const acs = (...args: string[]): Command => [process.execPath, ACS, ...args, '--key', 'file:key'];

const tools = {
  acs: {
    encrypt: (out: string) => acs('encrypt', 'plain', '-o', out),
    decrypt: (out: string) => acs('decrypt', 'plain.acs', '-o', out),
  },
  age: {
    encrypt: (out: string): Command => ['age', '-e', '-i', 'identity', '-o', out, 'plain'],
    decrypt: (out: string): Command => ['age', '-d', '-i', 'identity', '-o', out, 'plain.age'],
  },
};

function run([program, ...args]: Command, cwd: string | undefined): void {
  execFileSync(program, args, { cwd, stdio: 'ignore' });
}

function throughput(name: keyof typeof tools): Contender {
  return {
    async measure({ shrink, shared: { folder } }) {
      const rate = async (command: Command): Promise<number> =>
        GiB / MiB / shrink / (await time(() => run(command, folder)));
      return {
        'encrypt MiB/s': await rate(tools[name].encrypt('/dev/null')),
        'decrypt MiB/s': await rate(tools[name].decrypt('/dev/null')),
      };
    },
  };
}

export const command: Group = {
  title: 'The command, on a 1 GiB file, to a discarded output',
  // The timed runs discard their output, so it is checked here, once. That also brings the files into the cache.
  async prepare(shrink, folder) {
    await writeFile(join(folder, 'key'), randomBytes(32).toString('base64'));
    await writeFile(join(folder, 'plain'), pattern(GiB / shrink));
    if (isInstalled('age')) run(['age-keygen', '-o', 'identity'], folder);
    for (const [name, { encrypt, decrypt }] of Object.entries(tools)) {
      if (name === 'age' && !isInstalled('age')) continue;
      run(encrypt(`plain.${name}`), folder);
      const [program, ...args] = decrypt('-');
      await checkPattern(spawn(program, args, { cwd: folder }).stdout, GiB / shrink);
    }
    execFileSync('sync');
    return { shared: { folder } };
  },
  contenders: { acs: throughput('acs'), age: { ...throughput('age'), needs: 'age' } },
};

function startupTime(command: Command): Contender {
  return {
    async measure({ shared: { folder } }) {
      run(command, folder);
      const seconds = await time(() => Array.from({ length: 5 }, () => run(command, folder)));
      return { ms: (seconds / 5) * 1000 };
    },
  };
}

export const start: Group = {
  title: 'The command, on a 4 KiB file',
  async prepare(_shrink, folder) {
    await writeFile(join(folder, 'key'), randomBytes(32).toString('base64'));
    await writeFile(join(folder, 'plain'), pattern(4 * KiB));
    return { shared: { folder } };
  },
  contenders: {
    'acs encrypt': startupTime([...acs('encrypt', 'plain', '-o', 'plain.acs'), '--force']),
    'node -e 0': startupTime([process.execPath, '-e', '0']),
  },
};
