import { readFileSync } from 'node:fs';

export const KiB = 1024;
export const MiB = 1024 * KiB;
export const GiB = 1024 * MiB;

/** One measurement: figures by name, each name with its unit. */
export type Figures = Record<string, number>;

/** What a measuring process is told. */
export interface Task {
  /** Divides every size. It is 1 except in a smoke run. */
  shrink: number;
  /** What the group's `prepare` returned. */
  shared: Record<string, string>;
}

/** One thing to measure, in a fresh process each time. It warms up, checks its output, and throws if that is wrong. */
export interface Contender {
  measure(task: Task): Promise<Figures>;
  env?: Record<string, string>;
  /** The command that runs it, if not this Node. */
  runtime?: string[];
  /** A program that must be installed. */
  needs?: string;
}

/** Contenders that take turns, so that their figures can be compared. */
export interface Group {
  title: string;
  needs?: string;
  prepare?(shrink: number, folder: string): Promise<{ shared: Task['shared']; close?(): Promise<void> }>;
  contenders: Record<string, Contender>;
}

/** Throws unless a contender's output is right. */
export function check(condition: unknown, what: string): asserts condition {
  if (!condition) throw new Error(`Wrong output: ${what}.`);
}

/** How many seconds `work` takes. */
export async function time(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The most memory that this process has held, in MiB. On Linux, `maxRSS` would count its parent's at the fork. */
export function peakMemory(): number {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS / KiB;
  return Number(/^VmHWM:\s*(\d+)/m.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]) / KiB;
}

/** How many calls or requests are under way at once, in the groups that measure small files. */
export const AT_ONCE = 16;

/** How to repeat some work. */
interface Repeats {
  /** How many loops run at once. */
  atOnce?: number;
  /** Milliseconds of warm-up, and then of measuring. */
  warmUp?: number;
  duration?: number;
}

/** For work that waits for I/O. It runs fewer times a second, so V8 takes several seconds to optimise it at first. */
export const FIRST_IO: Repeats = { atOnce: AT_ONCE, warmUp: 7000, duration: 1500 };
/** The same, once most of its code is warm. */
export const LATER_IO: Repeats = { atOnce: AT_ONCE, warmUp: 750, duration: 1500 };

/** How many times a second `work` runs, in all loops together. */
export async function perSecond(
  work: (loop: number) => Promise<void> | void,
  shrink: number,
  { atOnce = 1, warmUp = 1200, duration = 600 }: Repeats = {},
): Promise<number> {
  async function pass(milliseconds: number): Promise<number> {
    const start = performance.now();
    let count = 0;
    async function repeat(loop: number): Promise<void> {
      for (; performance.now() - start < milliseconds / shrink; count++) await work(loop);
    }
    await Promise.all(Array.from({ length: atOnce }, (_, loop) => repeat(loop)));
    return count / ((performance.now() - start) / 1000);
  }
  await pass(warmUp);
  return pass(duration);
}
