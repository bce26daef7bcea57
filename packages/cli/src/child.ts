import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { quote } from '@acs/format/errors';
import { codeOf, describeFailure, explain, warn } from './errors.js';
import { handOverSignals } from './interrupt.js';

/** The signals that this process can die of in its turn. Node ignores or handles some others, and the rest dump core. */
const REPEATED = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGKILL'];

/** Runs a program in this one's place: it gets the signals and the terminal, and its end becomes ours. */
export async function runChild(program: string, args: string[], env: NodeJS.ProcessEnv): Promise<void> {
  let takeBack: (() => void) | undefined;
  try {
    const child = spawn(program, args, { env, stdio: 'inherit' });
    takeBack = handOverSignals((name) => child.kill(name));
    const [status, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals];
    process.exitCode = status ?? 128 + constants.signals[signal];
    if (REPEATED.includes(signal)) process.once('exit', () => process.kill(process.pid, signal));
  } catch (error) {
    warn(`acs: ${describeFailure(explain(error, `Cannot run ${quote(program)}`))}`);
    process.exitCode = codeOf(error) === 'ENOENT' ? 127 : 126;
  } finally {
    takeBack?.();
  }
}
