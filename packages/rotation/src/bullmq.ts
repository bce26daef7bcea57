/**
 * Spreads a rotation or a migration over many machines, with BullMQ.
 *
 * @module
 */

export { clearRun, type EnqueueOptions, enqueueRun } from './workers/enqueue.js';
export { type ProcessorOptions, runProcessor } from './workers/processor.js';
export { type RunTotals, runTotals } from './workers/totals.js';
