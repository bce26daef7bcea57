// What the other @acs packages share. It is not public API: they are released together, and it may change in any release.

export { downcase } from './column/downcase.js';
export { isExactJson, isExactNumber } from './column/exact-numbers.js';
export { parseAnnotation } from './orm/prisma/annotation.js';
