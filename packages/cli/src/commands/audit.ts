import type { Cipher } from '@acs/crypto';
import { keylessCipher } from '@acs/crypto/internal';
import type { AuditReport, AuditResult } from '@acs/rotation';
import { type Command, Option } from 'commander';
import { Batch, type BatchOptions, withBatch } from '../batch/batch.js';
import { select } from '../batch/selection.js';
import { describeFailure, usageError, warn } from '../errors.js';
import { loadDependsOn } from '../keys/depends-on.js';
import { loadCipher } from '../keys/specs.js';
import { withKeys } from '../options.js';
import { formatObjectCount, formatSize, formatTable } from '../terminal/formatting.js';

const EXIT_STATUS = { no: 0, yes: 3, unknown: 4 };
const DOUBTS = {
  similar_key: 'has a key that may be the same one',
  unreadable_content: 'holds something that does not tell its key',
  unopened_secrets: 'holds secrets that could not be opened',
};

interface Options extends BatchOptions {
  dependsOn?: string;
  verify?: boolean;
}

/** Adds `acs audit`. */
export function audit(program: Command, signal: AbortSignal): void {
  withBatch(withKeys(program.command('audit')))
    .description('count what depends on which key; needs no key')
    .option('--depends-on <key>', 'a key spec or id to ask about: exits 0 for no, 3 for yes, 4 for unknown', acceptOnce)
    .option('--verify', 'also decrypt every file, which needs the keys')
    .addOption(new Option('--dry-run', 'an audit never writes').hideHelp())
    .action(async (place: string, options: Options) => {
      const { concurrency, verify } = options;
      const dependsOn = options.dependsOn === undefined ? undefined : await loadDependsOn(options.dependsOn, signal);
      const cipher = await cipherFor(options, signal);
      const selection = await select(place, options, { cipher }, signal);
      const { files, prefix, only, description } = selection;
      const { audit } = await import('@acs/rotation');
      const batch = new Batch(selection, options);
      function onResult(result: AuditResult): Promise<void> {
        const note = noteOn(result);
        return batch.record(result, result.status !== 'encrypted' || note !== '', note);
      }
      const report = await batch.run(signal, () =>
        audit(files, { prefix, only, concurrency, dependsOn, verify, signal, onResult }),
      );
      await batch.printLines(describe(report, description));
      // If an object failed, the status is already 1, and that takes priority.
      process.exitCode ??= EXIT_STATUS[report.dependsOnKey ?? 'no'];
    });
}

/** Without --verify a key only opens secrets files and tenants' records, so the audit can go on without one, and reports doubts. */
async function cipherFor(options: Options, signal: AbortSignal): Promise<Cipher> {
  if (options.verify) return loadCipher(options, signal);
  const namesKeyStore = [options.key, options.previousKey].flat().some((spec) => spec?.startsWith('tenants:'));
  if (options.dependsOn === undefined && !namesKeyStore) return keylessCipher();
  return loadCipher(options, signal).catch((error: unknown) => {
    signal.throwIfAborted();
    if (options.key || options.previousKey) warn(`Going on without keys. ${describeFailure(error)}`);
    return keylessCipher();
  });
}

/** Describes what was found inside an object, and any doubts about it. */
function noteOn(result: AuditResult): string {
  if (result.status === 'failed' || result.status === 'skipped') return '';
  const { holds = [], doubts = [] } = result;
  const held = [...new Set(holds.map(nameOf))].join(', ');
  return [...(held ? [`holds something under ${held}`] : []), ...doubts.map((doubt) => DOUBTS[doubt])].join('; ');
}

function nameOf({ provider, keyId }: { provider: string; keyId: string }): string {
  return `key ${provider} ${keyId || '(unnamed)'}`;
}

/** Refuses a second --depends-on: an answer about the last key could be mistaken for one about both. */
function acceptOnce(key: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw usageError('Give --depends-on once, and run the audit again for another key.');
  return key;
}

function describe(report: AuditReport, description: string): string[] {
  const { covered, versions, keys, keyVersions, plaintext, unreadable, doubts, dependsOnKey } = report;
  const row = (label: string, tally: AuditReport['plaintext']): (string | number)[] => [
    label,
    tally.objects,
    formatSize(tally.bytes),
  ];
  return [
    ...formatTable([
      ['', 'objects', 'stored'],
      row('version 2', versions[2]),
      row('version 1', versions[1]),
      row('plaintext', plaintext),
      ['unreadable', unreadable, '-'],
      ...keys.flatMap((key) => [
        row(nameOf(key), key),
        ...keyVersions
          .filter((version) => nameOf(version) === nameOf(key))
          .map((version) => row(`  key version ${version.keyVersion}`, version)),
      ]),
    ]),
    `Covered ${formatObjectCount(covered.objects)} at ${description}, ${covered.verified ? 'decrypted in full' : 'headers only'}. Not covered: backups and other places.`,
    ...doubts,
    ...(dependsOnKey ? [`Depends on the key: ${dependsOnKey}`] : []),
  ];
}
