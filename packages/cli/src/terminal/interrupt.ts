import { setMaxListeners } from 'node:events';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** Milliseconds that interrupted work gets to clean up. */
const CLEANUP_TIME = 5000;

let forwarded: readonly NodeJS.Signals[] = [];

/** Sends signals to `receive` instead of interrupting the command. Returns a function that undoes this. */
export function forwardSignals(
  receive: (name: NodeJS.Signals) => void,
  names: readonly NodeJS.Signals[] = [...SIGNALS, 'SIGUSR1', 'SIGUSR2'],
): () => void {
  forwarded = names;
  for (const name of names) process.on(name, receive);
  return () => {
    for (const name of names) process.off(name, receive);
    forwarded = [];
  };
}

/**
 * Runs `work` with a signal that aborts on Ctrl-C and its like. Once the work has cleaned up, the process dies of that
 * same signal, which is how a shell knows to stop its script too.
 */
export async function interruptible(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  // An SDK adds a listener for each request, and Node warns of a leak above ten.
  setMaxListeners(Number.POSITIVE_INFINITY, controller.signal);
  let received: NodeJS.Signals | undefined;

  // A second signal does not cut the cleanup short: under npx, one Ctrl-C arrives twice.
  function interrupt(name: NodeJS.Signals): void {
    if (forwarded.includes(name)) return;
    received ??= name;
    controller.abort();
    setTimeout(finish, CLEANUP_TIME);
  }
  function finish(): void {
    for (const name of SIGNALS) process.off(name, interrupt);
    if (received) process.kill(process.pid, received);
  }

  for (const name of SIGNALS) process.on(name, interrupt);
  try {
    await work(controller.signal);
  } finally {
    finish();
  }
}
