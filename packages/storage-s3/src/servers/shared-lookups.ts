// Lets callers that need the same answer at about the same time share one request. Each still gets the answer to a request
// that was sent after it asked, so nothing is ever served from a cache.

import { abortable } from '@acs/storage/driver';

/** The most milliseconds that a request waits for the one before it. */
const MAX_DELAY = 50;

/** A request that has not been sent yet. */
interface Waiting<T> {
  answer: Promise<T>;
  controller: AbortController;
  /** How many of its callers have not aborted. */
  callers: number;
}

/** Looks something up by its name. */
export type Lookup<T> = (name: string, signal: AbortSignal | undefined) => Promise<T>;

/** Wraps a lookup, so that the calls which arrive while one for that name is under way share the next. */
export function shareLookups<T>(lookUp: Lookup<T>): Lookup<T> {
  const running = new Map<string, Promise<unknown>>();
  const waiting = new Map<string, Waiting<T>>();

  function send(name: string, signal: AbortSignal | undefined): Promise<T> {
    const answer = lookUp(name, signal);
    const forget = (): unknown => running.get(name) === ended && running.delete(name);
    const ended: Promise<unknown> = answer.then(forget, forget);
    running.set(name, ended);
    return answer;
  }

  function queue(name: string, earlier: Promise<unknown> | undefined): Waiting<T> {
    const controller = new AbortController();
    const turn = new Promise((resolve) => {
      const timer = setTimeout(resolve, MAX_DELAY);
      void earlier?.then(() => resolve(clearTimeout(timer)));
    });
    const answer = turn.then(() => {
      if (waiting.get(name)?.callers === 0) controller.abort();
      waiting.delete(name);
      return send(name, controller.signal);
    });
    // All its callers may have left by the time that it fails.
    answer.catch(() => undefined);
    return { answer, controller, callers: 0 };
  }

  return async (name, signal) => {
    if (!running.has(name) && !waiting.has(name)) return send(name, signal);
    const next = waiting.get(name) ?? queue(name, running.get(name));
    waiting.set(name, next);
    next.callers++;
    try {
      return await abortable(next.answer, signal);
    } finally {
      // One that is still waiting may yet get another caller.
      if (signal?.aborted && --next.callers === 0 && waiting.get(name) !== next) next.controller.abort();
    }
  };
}
