import type { Group } from './group.js';
import { command, start } from './groups/command.js';
import { direct } from './groups/direct.js';
import { disk } from './groups/disk.js';
import { backfilling, fields } from './groups/fields.js';
import { firstScreen } from './groups/first-screen.js';
import { folders } from './groups/folders.js';
import { memory, size, stall } from './groups/footprint.js';
import { growth } from './groups/growth.js';
import { linear } from './groups/linear.js';
import { links } from './groups/links.js';
import { minio } from './groups/minio.js';
import { runtimes } from './groups/runtimes.js';
import { serving } from './groups/serving.js';
import { small } from './groups/small.js';
import { ceph, range, rotation } from './groups/stores.js';
import { shapes, streams } from './groups/streams.js';
import { manyTenants, masterChange, tenants } from './groups/tenants.js';
import { tus } from './groups/uploads.js';

/** Everything that is measured, in the order of the report. */
export const groups: Record<string, Group> = {
  serving,
  disk,
  links,
  tus,
  direct,
  small,
  command,
  folders,
  'first-screen': firstScreen,
  minio,
  growth,
  tenants,
  'master-change': masterChange,
  'many-tenants': manyTenants,
  streams,
  ceph,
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
