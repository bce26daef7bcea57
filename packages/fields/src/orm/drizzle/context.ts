import type { Placeholder } from 'drizzle-orm';
import type { Mapping } from '../mapping.js';

/** What a custom type and `matches` ask of the build that is under way. Building is synchronous, so there is only one. */
export interface Context {
  encode(mapping: Mapping, value: unknown): unknown;
  placeholderValue(mapping: Mapping, name: string): unknown;
}

let context: Context | undefined;

/** Stands where Drizzle encodes a value for an encrypted column. */
export function encode(mapping: Mapping, value: unknown): unknown {
  return context ? context.encode(mapping, value) : mapping.refuseUnguarded();
}

/** A placeholder's value, or `LATER`. */
export function placeholderValue(mapping: Mapping, { name }: Placeholder): unknown {
  return context ? context.placeholderValue(mapping, name) : mapping.refuseUnguarded();
}

/** Runs `work` while a build is under way. */
export function within<T>(inner: Context, work: () => T): T {
  const outer = context;
  context = inner;
  try {
    return work();
  } finally {
    context = outer;
  }
}
