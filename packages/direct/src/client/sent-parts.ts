// Remembers a digest of each part that the bucket has taken, so that an upload can go on after a reload, and only with the
// same file. A note that is lost only means that its part is sent again.

import { attempt } from '@acs/format/internal';

const ITEM = 'acs-direct-uploads';
/** No upload lasts longer than this many milliseconds. */
const MAX_AGE = 7 * 24 * 3_600_000;
const MAX_UPLOADS = 100;

/** Where `upload` notes which parts it has sent. `localStorage` is one. It is given no key and no content. */
export interface ResumeStore {
  getItem(name: string): string | null | undefined;
  setItem(name: string, value: string): unknown;
}

/** The notes about one upload. */
export interface SentParts {
  /** The digests by part number, as they were when the upload was opened. */
  digests: Readonly<Record<number, string | undefined>>;
  add(number: number, digest: string): void;
  forget(): void;
}

type Notes = Record<string, { time: number; digests: Record<number, string> } | undefined>;

const memory = new Map<string, string>();
const inMemory: ResumeStore = { getItem: (name) => memory.get(name), setItem: (name, text) => memory.set(name, text) };

/** Opens the notes about the upload with this name. */
export function sentParts(name: string, store: ResumeStore = defaultStore()): SentParts {
  const load = (): Notes => Object(attempt(() => JSON.parse(store.getItem(ITEM) ?? '{}')));
  const digestsIn = (notes: Notes): Record<number, string> => ({ ...Object(notes[name]?.digests) });
  function update(change: (digests: Record<number, string>) => Record<number, string> | undefined): void {
    const notes = load();
    const digests = change(digestsIn(notes));
    const others = Object.entries(notes).filter(
      ([other, note]) => other !== name && Date.now() - Number(note?.time) < MAX_AGE,
    );
    const kept = {
      ...Object.fromEntries(others.slice(1 - MAX_UPLOADS)),
      [name]: digests && { time: Date.now(), digests },
    };
    // A store that is full must not fail the upload.
    attempt(() => store.setItem(ITEM, JSON.stringify(kept)));
  }
  return {
    digests: digestsIn(load()),
    add: (number, digest) => update((digests) => ({ ...digests, [number]: digest })),
    forget: () => update(() => undefined),
  };
}

/** Node warns when its `localStorage` is touched, and a sandboxed frame throws. */
function defaultStore(): ResumeStore {
  return (globalThis.document && attempt(() => localStorage)) ?? inMemory;
}
