import { AcsError } from '@acs/crypto';

const STATUSES: Record<string, number> = { invalid_argument: 400, truncated: 400, limit_exceeded: 413 };

/** The HTTP status for a failed upload. */
export function statusOf(error: unknown): number {
  return (error instanceof AcsError && STATUSES[error.code]) || 500;
}
