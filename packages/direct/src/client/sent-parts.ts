// Remembers a digest of each part, so that an upload can go on after a reload, and only with the same file. A part is noted
// before it is sent, so that two calls with different files cannot both send it.

import { attempt } from '@acs/format/internal';

const ITEM = 'acs-direct-uploads';
/** No upload lasts longer than this many milliseconds. */
const MAX_AGE = 24 * 3_600_000;
const MAX_UPLOADS = 100;

/** Where `upload` notes which parts it has sent. `localStorage` is one. It is given no key and no content. */
export interface ResumeStore {
  getItem(name: string): string | null | undefined;
  setItem(name: string, value: string): unknown;
}

/** A digest of a part's plaintext, and whether the bucket has taken the part. */
export type PartNote = [digest: string, sent: boolean];

/** The notes about one upload. Other tabs may add to them at any time. */
export interface SentParts {
  /** The notes by part number. */
  read(): Record<number, PartNote | undefined>;
  write(number: number, note: PartNote): void;
}

type Uploads = Record<string, { time: number; parts: Record<number, PartNote> } | undefined>;

const memory = new Map<string, string>();
const inMemory: ResumeStore = { getItem: (name) => memory.get(name), setItem: (name, text) => memory.set(name, text) };

/** For a file of one part, which cannot be mixed with another, and has nothing to resume. */
export const NO_NOTES: SentParts = { read: () => ({}), write: () => undefined };

/** Opens the notes about the upload with this name. */
export function sentParts(name: string, store: ResumeStore = defaultStore()): SentParts {
  const load = (): Uploads => Object(attempt(() => JSON.parse(store.getItem(ITEM) ?? '{}')));
  return {
    read: () => Object.fromEntries(Object.entries(load()[name]?.parts ?? {}).filter(([, note]) => Array.isArray(note))),
    write(number, note) {
      const { [name]: own, ...others } = load();
      const recent = Object.entries(others).filter(([, other]) => Date.now() - Number(other?.time) < MAX_AGE);
      const updated = { time: Date.now(), parts: { ...own?.parts, [number]: note } };
      const kept = { ...Object.fromEntries(recent.slice(1 - MAX_UPLOADS)), [name]: updated };
      // A store that is full must not fail the upload.
      attempt(() => store.setItem(ITEM, JSON.stringify(kept)));
    },
  };
}

/** Node warns when its `localStorage` is touched, and a sandboxed frame throws. */
function defaultStore(): ResumeStore {
  return (globalThis.document && attempt(() => localStorage)) ?? inMemory;
}
