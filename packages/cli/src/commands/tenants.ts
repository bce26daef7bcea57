import { AcsError } from '@acs/crypto';
import { keylessCipher } from '@acs/crypto/internal';
import { printable, quote } from '@acs/format/errors';
import type { TenantInfo, Tenants, UnreadableTenant } from '@acs/tenants';
import type { Command } from 'commander';
import { describeFailure, usageError, warn } from '../errors.js';
import { openKeyStore } from '../keys/key-store.js';
import { type KeyOptions, loadCipher } from '../keys/specs.js';
import { withMasterKeys } from '../options.js';
import { formatKeyset, formatTable } from '../terminal/formatting.js';
import { print } from '../terminal/print.js';
import { ask } from '../terminal/prompt.js';

const STORE = 'the key store: a folder or a bucket URL';
const NAME = "the tenant's name";

const KEY_STEPS = {
  promote: "write with this key; first wait for the servers' ttl after adding it",
  retire: 'leave this key out of column lookups; first rotate the files and backfill the columns',
  destroy: 'remove a retired key; what is under it, in backups too, becomes unreadable',
} as const;

interface Options extends KeyOptions {
  json?: boolean;
}

interface RotateOptions extends KeyOptions {
  dryRun?: boolean;
  force?: boolean;
  dropOtherKeys?: boolean;
  allowUnverified?: boolean;
}

/** Adds `acs tenants` and its commands. */
export function tenants(program: Command, signal: AbortSignal): void {
  const group = program.command('tenants').description("manage tenants' keys, and erase a tenant");
  const onStore = (name: string, description: string): Command =>
    withMasterKeys(group.command(name)).description(description).argument('<store>', STORE);
  const onTenant = (name: string, description: string): Command => onStore(name, description).argument('<name>', NAME);
  const open = async (store: string, options: KeyOptions): Promise<Tenants> =>
    openKeyStore(store, { cipher: await loadCipher(options, signal) });

  onTenant('create', 'make a tenant, unless it exists').action(
    async (store: string, name: string, options: Options) => {
      await (await open(store, options)).create(name, { signal });
    },
  );

  onStore('list', "show each tenant's state and master keys")
    .option('--json', 'print a line of JSON for each tenant')
    .action(async (store: string, options: Options) => list(await open(store, options), store, options, signal));

  onTenant('show', "show a tenant's state and keys")
    .option('--json', 'print a line of JSON')
    .action(async (store: string, name: string, options: Options) => {
      const info = await (await open(store, options)).describe(name, { signal });
      if (!info) throw noSuchTenant(store, name);
      const { revision = 0, primary = '', keys } = info;
      const lines = [lineOf(info), ...(keys ? formatKeyset({ revision, primary, keys }) : [])];
      await print(options.json ? jsonOf(info) : lines.join('\n'));
    });

  const states = { disable: "refuse all use of a tenant's keys", enable: 'undo disable' } as const;
  for (const change of ['disable', 'enable'] as const) {
    onTenant(change, states[change]).action(async (store: string, name: string, options: Options) =>
      (await open(store, options))[change](name, { signal }),
    );
  }

  group
    .command('erase')
    .description("destroy a tenant's keys, and so its files and values, for good; needs no key")
    .argument('<store>', STORE)
    .argument('<name>', NAME)
    .option('-y, --yes', 'do not ask for the name again')
    .action((store: string, name: string, { yes }: { yes?: boolean }) => erase(store, name, yes === true, signal));

  onStore('rotate', 'move the records from --previous-key to --key; no file changes')
    .argument('[names...]', 'only these tenants')
    .option('--dry-run', 'really open what would change, and write nothing')
    .option('-f, --force', 'wrap again even under the same key')
    .option('--drop-other-keys', 'remove the slots of keys that were not given')
    .option('--allow-unverified', 'go on even if no remaining key can decrypt here, as with a public key')
    .action(async (store: string, names: string[], options: RotateOptions) =>
      rotate(await open(store, options), store, names, options, signal),
    );

  onTenant('add-key', 'add a key that is read but not yet written with, and print its id').action(
    async (store: string, name: string, options: Options) =>
      print(await (await open(store, options)).addKey(name, { signal })),
  );
  for (const step of ['promote', 'retire', 'destroy'] as const) {
    onTenant(`${step}-key`, KEY_STEPS[step])
      .argument('<id>', 'the key, as show prints it')
      .action(async (store: string, name: string, id: string, options: Options) =>
        (await open(store, options))[`${step}Key`](name, id.trim().toLowerCase(), { signal }),
      );
  }
}

async function list(tenants: Tenants, store: string, { json }: Options, signal: AbortSignal): Promise<void> {
  let isEmpty = true;
  for await (const info of tenants.list({ signal })) {
    isEmpty = false;
    if (info.state === 'unreadable') process.exitCode = 1;
    await print(json ? jsonOf(info) : lineOf(info));
  }
  if (isEmpty) throw noTenants(store);
}

async function erase(store: string, name: string, isConfirmed: boolean, signal: AbortSignal): Promise<void> {
  const tenants = await openKeyStore(store, { cipher: keylessCipher() });
  // With no key, a record that is there fails to open.
  const state = await tenants.describe(name, { signal }).then(
    (info) => info?.state,
    (error: unknown) => {
      if (error instanceof AcsError && error.code === 'key_provider_failed') return 'present';
      throw error;
    },
  );
  if (!state) throw noSuchTenant(store, name);
  if (!isConfirmed && state !== 'erased') {
    const question = `This destroys every file and value of ${quote(name)}, for good. Type its name to go on: `;
    const typed = await ask(question, signal);
    if (typed === undefined) throw usageError('Erasing cannot be undone. Run this at a terminal, or add --yes.');
    if (typed !== name && typed.trim().normalize() !== name.normalize())
      throw new AcsError('invalid_argument', 'That is not its name. Nothing was erased.');
  }
  const { doubts } = await tenants.erase(name, { signal });
  await print([`Erased ${quote(name)}. Not covered: backups of the key store.`, ...doubts].join('\n'));
  if (doubts.length > 0) process.exitCode = 4;
}

async function rotate(
  tenants: Tenants,
  store: string,
  names: string[],
  options: RotateOptions,
  signal: AbortSignal,
): Promise<void> {
  const {
    rotated,
    validated,
    current,
    skipped,
    failed,
    oldVersionsKept,
    doubts = [],
  } = await tenants.rotate({
    ...options,
    only: names.length > 0 ? names : undefined,
    signal,
    onResult(result) {
      const name = quote(result.tenant ?? result.key);
      if (result.status === 'failed') warn(`failed  ${name}: ${describeFailure(result.error)}`);
      else if (result.status === 'skipped' && result.reason === 'deleted') warn(`missing  ${name}`);
      else return;
      process.exitCode = 1;
    },
  });
  if (rotated + validated + current + skipped + failed === 0) throw noTenants(store);
  const counts = { ...(options.dryRun ? { validated } : { rotated }), current, skipped, failed };
  await print(
    [
      ...formatTable(Object.entries(counts)),
      ...(options.dryRun ? ['This was a dry run: nothing was written.'] : []),
      ...(oldVersionsKept ? ['The key store keeps old versions, which stay under the old keys.'] : []),
      ...(names.length > 0 ? [] : doubts),
    ].join('\n'),
  );
}

function lineOf(info: TenantInfo | UnreadableTenant): string {
  const name = quote(info.name ?? info.objectKey);
  if (info.state === 'unreadable') return `unreadable  ${name}: ${describeFailure(info.error)}`;
  const keys = info.masterKeys.map(({ provider, keyId }) => `${provider} ${keyId}`).join(', ');
  return printable(`${info.state.padEnd(10)}  ${name}  ${info.erasedAt?.toISOString() ?? keys}`);
}

function jsonOf(info: TenantInfo | UnreadableTenant): string {
  const error = 'error' in info ? { code: info.error.code, message: describeFailure(info.error) } : undefined;
  return printable(JSON.stringify({ ...info, error }));
}

function noSuchTenant(store: string, name: string): AcsError {
  return new AcsError(
    'not_found',
    `${quote(store)} has no tenant ${quote(name)}. "acs tenants list" shows those it has.`,
  );
}

function noTenants(store: string): AcsError {
  return new AcsError('not_found', `${quote(store)} holds no tenants. Check the place.`);
}
