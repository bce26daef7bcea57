import type { Group } from './group.js';
import { command, start } from './groups/command.js';
import { backfilling, fields } from './groups/fields.js';
import { memory, size, stall } from './groups/footprint.js';
import { linear } from './groups/linear.js';
import { runtimes } from './groups/runtimes.js';
import { small } from './groups/small.js';
import { ceph, range, rotation } from './groups/stores.js';
import { shapes, streams } from './groups/streams.js';

/** Everything that is measured, in the order of the report. */
export const groups: Record<string, Group> = {
  streams,
  small,
  ceph,
  command,
  start,
  range,
  memory,
  stall,
  size,
  fields,
  backfill: backfilling,
  shapes,
  linear,
  runtimes,
  rotation,
};
