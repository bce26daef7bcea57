// What the acs command needs. It is not public API: the two are released together, and it may change in any release.

export { parseEnv, scan, setVariable } from './env-text.js';
export { fromFigaro } from './figaro.js';
export { mergeEnv, type Side, type Versions } from './merge.js';
export { isRailsCredentials } from './rails.js';
export { expandReferences, type Surprise, surprisesIn } from './references.js';
