// What a run does. It is stored once, in Redis, and every worker takes its options from there.

import { AcsError } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import type { Storage } from '@acs/storage';
import { type AuditResult, auditVisitor } from '../audit/inspect.js';
import { migrateVisitor } from '../change/migrate.js';
import type { MigrateOptions, MigrateResult } from '../change/migrate-types.js';
import { type RotateResult, rotateVisitor } from '../change/rotate.js';
import type { Visit } from '../walk/types.js';

const CHANGE = ['dryRun', 'assumeNoWriters', 'dropOtherKeys', 'allowUnverified'] as const;
const HOOKS = ['decode', 'expectedSize', 'contentType'] as const;
const FLAGS = {
  rotate: [...CHANGE, 'force'],
  migrate: [...CHANGE, ...HOOKS, 'freshKey', 'toPlaintext', 'keepHeaders', 'addContext'],
  audit: ['verify'],
} as const;

type Flags<Name extends keyof typeof FLAGS> = { task: Name } & { [Flag in (typeof FLAGS)[Name][number]]?: boolean };

/** One of the three tasks, with its options. A hook is `true` here, and a function in the workers. */
export type Task = { prefix?: string } & (
  | Flags<'rotate'>
  | Flags<'migrate'>
  | (Flags<'audit'> & { dependsOn?: string })
);

/** The options that are functions, and so cannot travel through Redis. */
export type Hooks = Pick<MigrateOptions, (typeof HOOKS)[number]>;

/** How one object ended, in any of the tasks. */
export type Result = RotateResult | MigrateResult | AuditResult;

/** Validates a task. Returns it without defaults and with sorted options, so that equal tasks have equal JSON. */
export function checkTask({ task, ...options }: Task): Task {
  if (!Object.hasOwn(FLAGS, task)) throw invalid('task must be "rotate", "migrate" or "audit".');
  const types = new Map<string, string>(FLAGS[task].map((flag) => [flag, 'boolean'])).set('prefix', 'string');
  if (task === 'audit') types.set('dependsOn', 'string');

  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    // An unknown option is refused: ignoring a mistyped dryRun would change real files.
    if (!types.has(name)) throw invalid(`${task} on workers has no option ${quote(name)}.`);
    if (typeof value !== types.get(name))
      throw invalid(`${name} must be a ${types.get(name)}, as it is kept in Redis.`);
  }
  const chosen = given.filter(([name, value]) => value !== (name === 'prefix' ? '' : false));
  return { task, ...Object.fromEntries(chosen.sort(([a], [b]) => (a < b ? -1 : 1))) };
}

/** Returns the function that works on one object. It uses only the hooks that the task asks for. */
export function visitorFor(files: Storage, task: Task, hooks?: Hooks): Visit<Result> {
  if (task.task === 'rotate') return rotateVisitor(files, task);
  if (task.task === 'audit') return auditVisitor(files, task);
  const missing = hooks && HOOKS.find((name) => task[name] && typeof hooks[name] !== 'function');
  if (missing) throw invalid(`This run needs ${missing}. Give that function to runProcessor in every worker.`);
  return migrateVisitor(files, {
    ...task,
    decode: task.decode ? hooks?.decode : undefined,
    expectedSize: task.expectedSize ? hooks?.expectedSize : undefined,
    contentType: task.contentType ? hooks?.contentType : undefined,
  });
}

function invalid(message: string): AcsError {
  return new AcsError('invalid_argument', message);
}
