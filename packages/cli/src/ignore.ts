/** A callback that discards an error or event. */
export function ignore(): undefined {}
