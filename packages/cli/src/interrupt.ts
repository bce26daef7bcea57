const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** Milliseconds that interrupted work gets to clean up. */
const GRACE = 5000;

let handedOver = false;

/** From now on, signals go to `receive` and end nothing here. Gives the function that takes them back. */
export function handOverSignals(receive: (name: NodeJS.Signals) => void): () => void {
  const names = [...SIGNALS, 'SIGUSR1', 'SIGUSR2'] as const;
  handedOver = true;
  for (const name of names) process.on(name, receive);
  return () => {
    for (const name of names) process.off(name, receive);
    handedOver = false;
  };
}

/**
 * Runs `work` with a signal that aborts on Ctrl-C and its like. Once the work has cleaned up, the process dies of that
 * same signal, which is how a shell knows to stop its script too.
 */
export async function interruptible(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  let received: NodeJS.Signals | undefined;

  // A second signal is no reason to hurry: under npx, one Ctrl-C arrives twice.
  function interrupt(name: NodeJS.Signals): void {
    if (handedOver) return;
    received ??= name;
    controller.abort();
    setTimeout(finish, GRACE);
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
