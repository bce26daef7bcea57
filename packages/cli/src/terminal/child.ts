import { once } from 'node:events';
import { constants } from 'node:os';
import { quote } from '@acs/format/errors';
import spawn from 'cross-spawn';
import { codeOf, describeFailure, explainSystemError, warn } from '../errors.js';
import { forwardSignals } from './interrupt.js';
import { KEYBOARD_SIGNALS, watchGroup } from './keyboard-signals.js';

/** If one of these kills the child, it is raised here. Node ignores or handles some others, and the rest dump core. */
const RERAISED_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGKILL'];

/** Runs a program that gets this process's terminal and signals, and takes on its exit status. */
export async function runChild(program: string, args: string[], env: NodeJS.ProcessEnv): Promise<void> {
  let restoreSignals: (() => void) | undefined;
  const witness = watchGroup();
  try {
    // On Windows, cross-spawn finds a command such as npm, which is a batch file there, and quotes its arguments.
    const child = spawn(program, args, { env, stdio: 'inherit' });
    restoreSignals = forwardSignals(async (name) => {
      if (!(KEYBOARD_SIGNALS.includes(name) && (await witness.reached(child.pid)))) child.kill(name);
    });
    const [status, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals];
    process.exitCode = status ?? 128 + constants.signals[signal];
    if (RERAISED_SIGNALS.includes(signal)) process.once('exit', () => process.kill(process.pid, signal));
  } catch (error) {
    warn(`acs: ${describeFailure(explainSystemError(error, `Cannot run ${quote(program)}`))}`);
    process.exitCode = codeOf(error) === 'ENOENT' ? 127 : 126;
  } finally {
    witness.stop();
    restoreSignals?.();
  }
}
