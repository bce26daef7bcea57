import { AcsError } from '@acs/format';

/** State that a public object carries for our other packages. It is not part of the object's type, and is never logged. */
export interface HiddenState<State> {
  attach<Owner extends object>(state: State, owner: Owner): Owner;
  has(owner: object): boolean;
  of(owner: object): State;
}

/** Keeps state on the objects that the function named `maker` returns. Every copy of the library finds it. */
export function hiddenState<State>(maker: string): HiddenState<State> {
  const symbol = Symbol.for(`acs.${maker}`);
  return {
    attach: (state, owner) => Object.assign(owner, { [symbol]: () => state }),
    has: (owner) => symbol in Object(owner),
    of(owner) {
      const reveal = (owner as Record<symbol, (() => State) | undefined> | undefined)?.[symbol];
      if (reveal) return reveal();
      throw new AcsError('invalid_argument', `This needs an object that ${maker} returned.`);
    },
  };
}
