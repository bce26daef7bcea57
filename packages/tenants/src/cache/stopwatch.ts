/** Returns the milliseconds since it was started. */
export type Stopwatch = () => number;

/** Goes by the faster of two clocks: the wall clock can be set back, and the other may stand still while a machine sleeps. */
export function startStopwatch(): Stopwatch {
  const wall = Date.now();
  const steady = performance.now();
  return () => Math.max(Date.now() - wall, performance.now() - steady);
}
