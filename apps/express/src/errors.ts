import { AcsError, type ErrorCode } from '@acs/crypto';
import type { ErrorRequestHandler } from 'express';
import { printable } from './printable.js';

const STATUS: Partial<Record<ErrorCode, number>> = {
  invalid_argument: 400,
  not_found: 404,
  conflict: 409,
  limit_exceeded: 413,
};

function statusOf({ code, tenantState }: AcsError): number | undefined {
  return tenantState ? { erased: 410, disabled: 403 }[tenantState] : STATUS[code];
}

/** Logs a failure that the client is told nothing about. */
export function logError(error: unknown): void {
  console.error(printable(error instanceof Error ? error.message : String(error)));
}

/** Tells a client what it did wrong, and keeps the server's own failures to the log. */
export const reportError: ErrorRequestHandler = (error, _request, response, _next) => {
  const status: number = (error instanceof AcsError ? statusOf(error) : error.status) ?? 500;
  if (status >= 500) logError(error);
  if (response.headersSent) return void response.destroy();
  response.status(status).json({ error: status < 500 ? error.message : "It failed on the server. See the app's log." });
};
