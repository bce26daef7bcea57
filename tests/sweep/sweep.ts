// Runs an operation cleanly to learn its steps, and then once more for each step and each fault that can strike there.
//
// A place (places.ts) gives a fresh store for each run, and an injector (injectors.ts) for its steps. An operation
// (operations.ts) prepares the store and gives `run`, which meets the fault, and `verify`, which comes after it.

import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { getEventListeners } from 'node:events';
import { AcsError } from '@acs/crypto';
import { sleep } from '@acs/testkit';
import { describe, expect, test } from 'vitest';
import { operations } from './operations.js';

/**
 * Milliseconds for a call to settle. What it used must then be let go in a third of that. They are counted in turns of a
 * timer, so the time that a busy machine keeps this process waiting does not count.
 */
const PATIENCE = 7000;
const ENOUGH_FAILURES = 3;

/** Makes a test of each operation whose name matches `chosen`, at the place that `start` gives. */
export function sweepEach(where, start, chosen) {
  describe(`a fault at each step on ${where}`, () => {
    for (const [name, operation] of Object.entries(operations)) {
      if (chosen.test(name)) test(name, async () => sweep(await start(), operation));
    }
  });
}

async function sweep(place, operation) {
  const steps = await attempt(place, operation);
  expect(steps.length).toBeGreaterThan(0);
  const failures = [];
  for (const [index, step] of steps.entries()) {
    for (const [name, fault] of Object.entries(place.injector.faults)) {
      if (failures.length === ENOUGH_FAILURES || fault.strikes?.(step) === false) continue;
      await attempt(place, operation, index, fault).catch((error) =>
        failures.push(`${name} at step ${index + 1} of ${steps.length}, ${step}: ${error.message}`),
      );
    }
  }
  expect(failures).toEqual([]);
}

/** One run. It throws if an invariant is broken, and otherwise gives the steps that were taken. */
async function attempt(place, operation, target?, fault?) {
  const store = await place.open();
  const { run, verify, sources = [], records = () => [], expire } = await operation(store);
  const caller = new AbortController();
  const abort = () => caller.abort(new Error('The caller gave up.'));
  const steps = [];
  const held = watchProcess();
  try {
    const stop = place.injector.start((step) => {
      const index = steps.push(step) - 1;
      const struck = index === target || (index > target && fault.recurs?.(step, steps[target]));
      return struck ? (...call) => fault.inject(abort, ...call) : undefined;
    });
    const outcome = await settled(run(caller.signal)).finally(stop);
    if (outcome.failed) {
      const expected = caller.signal.aborted
        ? outcome.error === caller.signal.reason
        : outcome.error instanceof AcsError;
      if (!fault || !expected) throw new Error(`It failed with ${outcome.error?.stack}`);
    }
    if (fault && steps.length <= target) throw new Error('The step was never reached.');
    await expectNone('Still held', () => [
      ...held.now(),
      ...place.injector.held(),
      ...getEventListeners(caller.signal, 'abort').map(() => 'a listener on the signal'),
      ...sources.filter(({ closed }) => !closed).map(() => 'a source'),
    ]);

    const verified = await settled(verify(!outcome.failed, fault));
    if (verified.failed) throw verified.error;
    const left = async () => [...(await store.leftovers()), ...(await records())];
    const found = await left();
    if (found.length > 0) {
      if (!fault || !found.every((leftover) => place.injector.needsSweep(steps[target], fault, leftover)))
        throw new Error(`Left behind: ${found.join(', ')}`);
      await expire?.();
      // A leftover's time may have been rounded up.
      await store.driver.sweep?.({ before: new Date(Date.now() + 2000) });
      await expectNone('Left after a sweep', left);
    }
    await expectNone('Still held', held.now);
    return steps;
  } finally {
    held.stop();
    abort();
  }
}

async function settled(work) {
  let timer = null;
  const late = new Promise((_, reject) => {
    let turns = PATIENCE / 10;
    timer = setInterval(() => --turns === 0 && reject(new Error('The call never settled.')), 10);
  });
  const ended = work.then(
    () => ({ failed: false }),
    (error) => ({ failed: true, error }),
  );
  return Promise.race([ended, late]).finally(() => clearInterval(timer));
}

async function expectNone(what, list) {
  for (let turns = 0; ; await sleep(1)) {
    const found = await list();
    if (found.length === 0) return;
    if (++turns > PATIENCE / 3) throw new Error(`${what}: ${found.join(', ')}`);
  }
}

/** Tells of rejections that nobody handled, requests that still have their socket, and timers that keep Node alive. */
function watchProcess() {
  const timers = () => process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout');
  const timersBefore = timers().length;
  const found = new Set();
  const onRejection = (error) => found.add(`the unhandled ${error}`);
  function onRequest({ request }) {
    const entry = `the socket of ${request.method} ${request.path}`;
    if (!request.closed && !request.destroyed) found.add(entry);
    request.once('close', () => found.delete(entry));
  }
  process.on('unhandledRejection', onRejection);
  subscribe('http.client.request.start', onRequest);
  return {
    now: () => [...found, ...timers().slice(timersBefore)],
    stop() {
      process.off('unhandledRejection', onRejection);
      unsubscribe('http.client.request.start', onRequest);
    },
  };
}
