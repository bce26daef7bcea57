import { AcsError } from './acs-error.js';

/** Returns `value` if it is a whole number within the bounds, and otherwise throws an error that names it. */
export function checkInteger(value: unknown, name: string, min = 0, max = Number.MAX_SAFE_INTEGER): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) return value;
  const bounds = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
  const given = typeof value === 'number' ? value : typeof value;
  throw new AcsError('invalid_argument', `${name} must be a whole number ${bounds}, not ${given}.`);
}

/** Returns `count`, unless it is over the limit: then the error says that `what` has too many `units`. */
export function checkAtMost(count: number, limit: number, what: string, units = 'bytes'): number {
  if (count <= limit) return count;
  throw new AcsError('limit_exceeded', `${what} has ${count} ${units}, and the limit is ${limit}.`);
}

/** Throws unless `client` has this method, as a client of the class that `expected` names does. */
export function checkClient(client: unknown, method: string, expected: string): void {
  if (typeof Object(client)[method] !== 'function')
    throw new AcsError('invalid_argument', `client must be ${expected}.`);
}
