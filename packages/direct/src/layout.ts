// How an upload is cut into parts. The server and the browser both work it out from the same few numbers.
//
// R2 requires that all parts but the last have one size. A part must also hold whole segments, so that it can be encrypted
// on its own. So zeros go before the header, to make it as long as a whole number of segments, and the copy to the file's
// own key leaves them out.

import { type ParsedHeader, storedSize } from '@acs/format';
import { DETACHED_MARKER, SEGMENT_OVERHEAD } from '@acs/format/internal';

/** What decides a layout. */
export interface Plan {
  /** The file's size in plaintext bytes. */
  size: number;
  segmentsPerPart: number;
  /** Whether the header goes in the object's metadata. */
  detached: boolean;
}

/** The segments from `first` up to `end`, which take `size` bytes with whatever goes before them. */
export interface Part {
  number: number;
  first: number;
  end: number;
  size: number;
}

/** The object that the browser uploads: `padding` zeros, then `start`, then the segments. */
export interface Layout {
  padding: number;
  /** The header, or the marker that takes its place. */
  start: Uint8Array;
  segments: number;
  /** The size of the finished object, which has no padding. */
  storedSize: number;
  partCount: number;
  /** Describes a part, numbered from 1. */
  part(number: number): Part;
}

/** Lays out the upload of a file with this header, which is given both parsed and as bytes. */
export function layoutOf(header: ParsedHeader, bytes: Uint8Array, { size, segmentsPerPart, detached }: Plan): Layout {
  const start = detached ? Uint8Array.from(DETACHED_MARKER) : bytes;
  const stride = header.segmentSize + SEGMENT_OVERHEAD;
  const partSize = segmentsPerPart * stride;
  const segments = Math.floor(size / header.segmentSize) + 1;
  const stored = storedSize(header, size) - header.length + start.length;
  // The number of segments whose room the start takes. A file of one part needs no padding.
  const lead = stored <= partSize ? 0 : Math.ceil(start.length / stride);
  const padding = lead === 0 ? 0 : lead * stride - start.length;
  return {
    padding,
    start,
    segments,
    storedSize: stored,
    partCount: Math.ceil((padding + stored) / partSize),
    part: (number) => ({
      number,
      first: Math.max(0, (number - 1) * segmentsPerPart - lead),
      end: Math.min(segments, number * segmentsPerPart - lead),
      size: Math.min(partSize, padding + stored - (number - 1) * partSize),
    }),
  };
}

/** All the parts of a layout. */
export function partsOf(layout: Layout): Part[] {
  return Array.from({ length: layout.partCount }, (_, index) => layout.part(index + 1));
}
