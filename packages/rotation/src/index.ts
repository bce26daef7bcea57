export { rotateBytes, rotateStream } from '@acs/crypto/internal';
export { type AuditOptions, type AuditResult, audit } from './audit.js';
export type { AuditReport } from './findings.js';
export { type MigrateOptions, type MigrateReport, type MigrateResult, migrate } from './migrate.js';
export { type RotateOptions, type RotateReport, type RotateResult, rotate } from './rotate.js';
export { sweep } from './sweep.js';
