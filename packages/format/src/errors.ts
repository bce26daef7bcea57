/**
 * Makes errors that have a code and are safe to print.
 *
 * @module
 */

export { checkAtMost, checkClient, checkInteger } from './errors/arguments.js';
export { asAcsError, describeError, isOutage, safeCause } from './errors/foreign-errors.js';
export { printable, quote } from './errors/quoting.js';
