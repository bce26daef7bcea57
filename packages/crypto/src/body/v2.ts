import { type HeaderV2, locateSegments, type ParsedHeader, resolveRange } from '@acs/format';
import { decodeUint, floeAssociatedData, floeParameters, SEGMENT_OVERHEAD, truncated } from '@acs/format/internal';
import type { Engine } from '../engine/types.js';
import { readAll, slicing } from '../streams/output.js';
import { sizeCheck } from './checks.js';
import { Floe, type FloeSettings, INNER_MARKER, MARKER_LENGTH } from './floe.js';
import type { Body, RangedFile } from './types.js';

export function floeSettings(engine: Engine, header: Pick<HeaderV2, 'segmentSize' | 'iv' | 'context'>): FloeSettings {
  const { segmentSize, iv } = header;
  return {
    engine,
    segmentSize,
    parameters: floeParameters(segmentSize),
    iv,
    associatedData: floeAssociatedData(header.context),
  };
}

/** The segments of a version 2 file. */
export async function bodyV2(engine: Engine, header: ParsedHeader & HeaderV2, dataKey: Uint8Array): Promise<Body> {
  const floe = await Floe.from(floeSettings(engine, header), dataKey);
  const stride = header.segmentSize + SEGMENT_OVERHEAD;
  let endChecked = false;

  // Our files never end in a full segment, so one that does may have been cut between two. Reading that segment's marker
  // detects this for any range, and costs complete files nothing.
  async function checkEnd(file: RangedFile): Promise<void> {
    if (endChecked || (file.storedSize - header.length) % stride !== 0) return;
    const marker = await readAll(file.read(file.storedSize - stride, MARKER_LENGTH));
    if (decodeUint(marker) === INNER_MARKER) throw truncated();
    endChecked = true;
  }

  return {
    seal: (reader) => floe.seal(reader),
    open: (reader, expectedSize) => floe.open(reader, sizeCheck(expectedSize)),
    async openRange(file, range) {
      await checkEnd(file);
      const span = resolveRange(range, file.size ?? 0);
      const run = locateSegments(header, file.storedSize, span);
      const count = run.offset + run.length < file.storedSize ? run.length / stride : undefined;
      const reader = file.read(run.offset, run.length);
      const segments = floe.open(reader, sizeCheck(), run.first, count);
      return { reader, produce: slicing(segments, run.skip, span.length, true) };
    },
    destroy: () => floe.destroy(),
  };
}
