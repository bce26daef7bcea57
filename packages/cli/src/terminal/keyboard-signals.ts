// A terminal sends Ctrl-C to a whole process group, so the child has it already. `kill` sends it to one process, and then it
// must be passed on. Node does not say where a signal came from, so an idle shell in the same group serves as a witness.

import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { attempt } from '@acs/format/internal';
import { ignore } from '../ignore.js';

/** The signals that a terminal's keys send. */
export const KEYBOARD_SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGQUIT'];

/** Milliseconds in which a second signal is taken for a copy of the first, as npm and npx pass one on. */
const ECHO_TIME = 500;
const SIGNALLED = 3;

/** Tells keyboard signals from those that were sent to this process alone. */
export interface Witness {
  /** Whether the process `pid` got the signal that has just arrived here. */
  reached(pid: number | undefined): Promise<boolean>;
  stop(): void;
}

/** Starts watching this process's group. */
export function watchGroup(): Witness {
  // A console sends Ctrl-C to all its processes, and passing it on would end the child at once.
  if (process.platform === 'win32') return { reached: async () => true, stop: ignore };
  let ask = startWitness();
  let lastSeen = Number.NEGATIVE_INFINITY;
  let answer: Promise<unknown> = Promise.resolve();
  return {
    async reached(pid) {
      const arrived = performance.now();
      const asked = ask();
      ask = startWitness();
      answer = answer.then(async () => {
        if (await asked) lastSeen = arrived;
      });
      await answer;
      return arrived - lastSeen < ECHO_TIME && groupOf(pid) === groupOf(process.pid);
    },
    stop: () => void ask(),
  };
}

/** Returns a function that ends the witness, and says whether a signal had reached it. Without a shell, none has. */
function startWitness(): () => Promise<boolean> {
  const shell = spawn('/bin/sh', ['-c', `trap "exit ${SIGNALLED}" INT QUIT; read _`], {
    stdio: ['pipe', 'ignore', 'ignore'],
    env: {},
  });
  const wasSignalled = new Promise<boolean>((resolve) => {
    shell
      .on('error', () => resolve(false))
      .on('exit', (status, signal) => resolve(status === SIGNALLED || signal !== null));
  });
  return () => {
    shell.stdin?.on('error', ignore).end();
    return wasSignalled;
  };
}

/** A program such as `timeout` moves to a group of its own. Only Linux tells, and elsewhere it is taken to have stayed. */
function groupOf(pid: number | undefined): string | undefined {
  return attempt(() => /\) \S+ \d+ (\d+) [^)]*$/.exec(readFileSync(`/proc/${pid}/stat`, 'utf8'))?.[1]);
}
