import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Contender, Figures, Group, Task } from './group.js';
import { isInstalled } from './installed.js';

/** One figure over all the runs. */
export interface Summary {
  median: number;
  min: number;
  max: number;
}

/** A group's results: by contender, and then by figure. */
export type GroupResult = Record<string, Record<string, Summary>>;

/** The results of each group that was run. */
export type Results = Record<string, GroupResult>;

// Variables such as NODE_EXTRA_CA_CERTS slow every start of Node alike, which would bring a ratio closer to 1.
const plainEnv = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));

/** Runs a group's contenders in turn, `runs` times over. One that needs a missing program is left out. */
export async function runGroup(name: string, group: Group, runs: number, shrink: number): Promise<GroupResult> {
  const present = ({ needs }: Group | Contender): boolean => !needs || isInstalled(needs);
  if (!present(group)) return {};
  const contenders = Object.entries(group.contenders).filter(([, contender]) => present(contender));
  const samples = new Map<string, Figures[]>(contenders.map(([label]) => [label, []]));
  const folder = await mkdtemp(join(tmpdir(), 'acs-bench-'));
  let prepared: Awaited<ReturnType<NonNullable<Group['prepare']>>> | undefined;
  try {
    prepared = await group.prepare?.(shrink, folder);
    for (let run = 0; run < runs; run++) {
      // The order alternates, so that no contender always runs after the same one.
      for (const [label, contender] of run % 2 ? contenders.toReversed() : contenders) {
        const figures = await inFreshProcess(name, label, contender, { shrink, shared: prepared?.shared ?? {} });
        samples.get(label)?.push(figures);
      }
    }
  } finally {
    await prepared?.close?.();
    await rm(folder, { recursive: true, force: true });
  }
  return Object.fromEntries([...samples].map(([label, all]) => [label, summarise(all)]));
}

async function inFreshProcess(name: string, label: string, { runtime, env }: Contender, task: Task): Promise<Figures> {
  const [program = process.execPath, ...flags] = runtime ?? [];
  const args = [...flags, process.argv[1] ?? '', '--measure', JSON.stringify({ name, label, task })];
  return JSON.parse((await promisify(execFile)(program, args, { env: { ...plainEnv, ...env } })).stdout);
}

function summarise(all: Figures[]): Record<string, Summary> {
  const summaryOf = (figure: string): Summary => {
    const sorted = all.map((figures) => Number(figures[figure]?.toPrecision(4))).sort((a, b) => a - b);
    return { median: sorted[sorted.length >> 1] ?? 0, min: Math.min(...sorted), max: Math.max(...sorted) };
  };
  return Object.fromEntries(Object.keys(all[0] ?? {}).map((figure) => [figure, summaryOf(figure)]));
}
