// What the other @acs packages share. It is not public API: they are released together, and it may change in any release.

export { changeAll } from './change/change-all.js';
export type { Visit } from './walk/types.js';
