export { rotateBytes, rotateStream } from '@acs/crypto/internal';
export { type AuditOptions, audit } from './audit/audit.js';
export { type AuditBytesOptions, auditBytes } from './audit/audit-bytes.js';
export type { AuditResult } from './audit/inspect.js';
export type { AuditReport } from './audit/report.js';
export { migrate } from './change/migrate.js';
export type { MigrateOptions, MigrateReport, MigrateResult } from './change/migrate-types.js';
export { type RotateOptions, type RotateReport, type RotateResult, rotate } from './change/rotate.js';
export { sweep } from './sweep.js';
