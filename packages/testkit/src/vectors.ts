import { readFileSync } from 'node:fs';

/** A stored file, and what reading it must return. */
export interface Vector {
  file: string;
  what: string;
  masterKey: string;
  /** The file's bytes, as hex. */
  hex: string;
  keyId?: string;
  context?: Record<string, string>;
  size?: number;
  sha256?: string;
  /** That it is refused, or the code that it is refused with. */
  refuse?: true | string;
  expectedSize?: number;
  refuseGivenSize?: true;
}

/** The header and the last segment of a file too large to keep. */
export interface FarSegment {
  masterKey: string;
  storedSize: number;
  headerHex: string;
  segmentAt: number;
  segmentHex: string;
  offset: number;
  plaintext: string;
}

const read = (path: string): Buffer => readFileSync(new URL(`../vectors/${path}`, import.meta.url));

function load(folder: string): Vector[] {
  const { cases }: { cases: Omit<Vector, 'hex'>[] } = JSON.parse(read(`${folder}/index.json`).toString());
  return cases.map((vector) => ({ ...vector, hex: read(`${folder}/${vector.file}`).toString('hex') }));
}

/** Files that the Ruby gem `active_cipher_storage` 1.0.3 wrote. */
export const v1: Vector[] = load('v1');

/** Files that a separate implementation of version 2 wrote. */
export const v2: Vector[] = load('v2');

/** A version 2 file that is long enough for its segment key to change. */
export const farSegment: FarSegment = JSON.parse(read('v2/index.json').toString()).farSegment;
