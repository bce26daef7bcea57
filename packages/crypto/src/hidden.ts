import { AcsError } from '@acs/format';

/** State that a public object carries for the other packages, out of its type and out of sight of a logger. */
export interface Hidden<State> {
  attach<Owner extends object>(state: State, owner: Owner): Owner;
  of(owner: object): State;
}

/** Makes such a place, on the objects that the function named `maker` returns. */
export function hidden<State>(maker: string): Hidden<State> {
  const symbol = Symbol.for(`acs.${maker}`);
  return {
    attach: (state, owner) => Object.assign(owner, { [symbol]: () => state }),
    of(owner) {
      const reveal = (owner as Record<symbol, (() => State) | undefined> | undefined)?.[symbol];
      if (reveal) return reveal();
      throw new AcsError('invalid_argument', `This needs an object that ${maker} returned.`);
    },
  };
}
