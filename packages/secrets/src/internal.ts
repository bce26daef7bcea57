// What the acs command needs. It is not public API: the two are released together, and it may change in any release.

export { parseEnv, setVariable } from './env-text.js';
export { fromFigaro } from './figaro.js';
export { isRailsCredentials } from './rails.js';
