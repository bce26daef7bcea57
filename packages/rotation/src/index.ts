export { rotateBytes, rotateStream } from '@acs/crypto/internal';
export { type AuditOptions, audit } from './audit.js';
export type { AuditReport } from './findings.js';
export type { AuditResult } from './inspect.js';
export { type MigrateOptions, type MigrateReport, type MigrateResult, migrate } from './migrate.js';
export { type RotateOptions, type RotateReport, type RotateResult, rotate } from './rotate.js';
export { sweep } from './sweep.js';
