// What the acs command needs. It is not public API: the two are released together, and it may change in any release.

export { type FlatCredentials, flattenCredentials, type Variable } from './credentials/variables.js';
