import type { Results } from './run.js';

/** A bound on a contender's figures, or on their ratio to the best of some others in the same group. */
interface Target {
  work: string;
  group: string;
  of: string;
  against?: string[];
  /** Only this one of its figures. */
  figure?: string;
  atLeast?: number;
  atMost?: number;
  /** What would be better still. */
  aim?: number;
  /** Shows only the highest of its figures. */
  highest?: boolean;
}

const SERVING = { group: 'serving', of: 'ACS', against: ['express.static'] };
const DISK = { group: 'disk', of: 'ACS', against: ['node:fs'] };
const MINIO = { group: 'minio', of: 'ACS' };
const TENANTS = { group: 'tenants', of: 'Tenant keys' };
const CHANGE = { group: 'master-change', of: '100,000 files' };
const LIMIT = ['Bare AES-GCM loop', 'Bare loop, heap kept'];

const TARGETS: Target[] = [
  { work: 'Serving 16 KiB, to `express.static`', ...SERVING, figure: '16 KiB, requests/s', atLeast: 0.35, aim: 0.7 },
  { work: 'The same, cold', ...SERVING, figure: '16 KiB, cold, requests/s', atLeast: 0.35, aim: 0.7 },
  { work: 'Serving 1 MiB, to `express.static`', ...SERVING, figure: '1 MiB, requests/s', atLeast: 0.5, aim: 0.8 },
  {
    work: 'Serving a 64 KiB range, to `express.static`',
    ...SERVING,
    figure: '64 KiB range, requests/s',
    atLeast: 0.25,
    aim: 0.5,
  },
  { work: '`get` of 16 KiB, to `readFile`', ...DISK, figure: 'get, files/s', atLeast: 0.25, aim: 0.5 },
  { work: 'The same, cold', ...DISK, figure: 'get, cold, files/s', atLeast: 0.25, aim: 0.5 },
  { work: '`put` of 16 KiB, to a durable write', ...DISK, figure: 'put, files/s', atLeast: 0.4, aim: 0.7 },
  ...['16 KiB', '1 MiB', '64 KiB range'].map((kind) => ({
    work: `A key link, to a signed link: ${kind}`,
    group: 'links',
    of: 'Key links',
    against: ['Signed links'],
    figure: `${kind}, requests/s`,
    atLeast: 1,
  })),
  ...['Node', 'Chromium', 'Chromium at 200 Mbit/s'].map((place) => ({
    work: `A direct upload from ${place}, to the same in plaintext`,
    group: 'direct',
    of: `Encrypted, from ${place}`,
    against: [`Plaintext, from ${place}`],
    figure: 'MiB/s',
    atLeast: 0.8,
  })),
  {
    work: 'A tus upload, to `@tus/file-store`',
    group: 'tus',
    of: 'ACS',
    against: ['@tus/file-store'],
    atLeast: 0.5,
    aim: 0.9,
  },
  {
    work: '4 KiB round trips, to the same calls bare',
    group: 'small',
    of: 'ACS',
    against: ['The same calls, bare'],
    atLeast: 0.5,
    aim: 0.8,
  },
  {
    work: '`acs put -r` of 10,000 files, to `rclone copy`',
    group: 'folders',
    of: 'acs put -r',
    against: ['rclone copy, to a crypt remote'],
    atLeast: 0.5,
  },
  {
    work: "The reference app's first screen with 100,000 files, to that with 100",
    group: 'first-screen',
    of: '100,000 files',
    against: ['100 files'],
    atMost: 2,
  },
  {
    work: '`acs encrypt` of 1 GiB, to `age`',
    group: 'command',
    of: 'acs',
    against: ['age'],
    figure: 'encrypt MiB/s',
    atLeast: 0.8,
    aim: 1,
  },
  { work: 'Requests to serve a whole file from S3', ...MINIO, figure: 'serve, requests each', atMost: 1 },
  { work: 'Requests to rotate 16 KiB on S3', ...MINIO, figure: 'rotate, requests each', atMost: 3, aim: 2 },
  // Linear work gives 10, and quadratic work 100.
  { work: 'Time at ten times the work', group: 'growth', of: 'Times as long', atMost: 15, highest: true },
  { work: 'Key service calls for 10,000 files of 100 tenants', ...TENANTS, figure: 'key service calls', atMost: 300 },
  { work: 'Tenant keys, to a local key', ...TENANTS, against: ['A local key'], figure: 'files/s', atLeast: 0.8 },
  {
    work: 'Requests to the file store in a change of master key',
    ...CHANGE,
    figure: 'requests to the file store',
    atMost: 0,
  },
  {
    work: "That change's time at ten times the files",
    ...CHANGE,
    against: ['10,000 files'],
    figure: 'ms',
    atMost: 1.1,
  },
  {
    work: 'Memory at ten times the tenants',
    group: 'many-tenants',
    of: '100,000 tenants',
    against: ['10,000 tenants'],
    atMost: 1.1,
  },
  { work: 'Streams, to the tuned AWS SDK', group: 'streams', of: 'ACS', against: ['AWS SDK, tuned'], atLeast: 2 },
  { work: 'Streams, to the limit of one core', group: 'streams', of: 'ACS', against: LIMIT, atLeast: 0.8 },
  {
    work: 'Streams on WebCrypto, to age-encryption',
    group: 'streams',
    of: 'ACS on WebCrypto',
    against: ['age-encryption'],
    atLeast: 3,
  },
  {
    work: '4 KiB round trips, to the tuned AWS SDK',
    group: 'small',
    of: 'ACS',
    against: ['AWS SDK, tuned'],
    atLeast: 8,
  },
  {
    work: '1 GiB on Ceph, to the same unencrypted',
    group: 'ceph',
    of: 'Encrypted',
    against: ['Unencrypted'],
    atLeast: 0.8,
  },
  {
    work: '`acs decrypt` of 1 GiB, to `age`',
    group: 'command',
    of: 'acs',
    against: ['age'],
    figure: 'decrypt MiB/s',
    atLeast: 0.6,
  },
  {
    work: "The command's time on a small file, to node -e 0",
    group: 'start',
    of: 'acs encrypt',
    against: ['node -e 0'],
    atMost: 2,
  },
  {
    work: "A range's time in 10 GiB, to that in 10 MiB",
    group: 'range',
    of: '10 GiB file',
    against: ['10 MiB file'],
    atMost: 1.1,
  },
  {
    work: 'Memory, to the tuned AWS SDK',
    group: 'memory',
    of: 'ACS, 1 GiB',
    against: ['AWS SDK, tuned, 1 GiB'],
    atMost: 1,
  },
  {
    work: 'Memory at ten times the size',
    group: 'memory',
    of: 'ACS, 10 GiB',
    against: ['ACS, 1 GiB'],
    atMost: 1.1,
  },
  { work: 'Longest stall in encrypt, ms', group: 'stall', of: 'encrypt', atMost: 20 },
  { work: 'Longest stall in encryptStream, ms', group: 'stall', of: 'encryptStream', atMost: 20 },
  { work: 'Code size, KiB', group: 'size', of: 'crypto and provider-env', atMost: 14 },
  { work: 'The client of direct transfers, KiB', group: 'size', of: 'The client of direct transfers', atMost: 14 },
  { work: 'Column values, to @47ng/cloak', group: 'fields', of: 'ACS', against: ['@47ng/cloak'], atLeast: 1.5 },
  {
    work: "A backfill's time a row, and its memory, at ten times the rows",
    group: 'backfill',
    of: '300,000 rows',
    against: ['30,000 rows'],
    atMost: 1.1,
  },
  { work: "A parser's time at ten times the input", group: 'linear', of: 'Times as long', atMost: 20, highest: true },
];

/** What one run measured for a target, in bold if that misses it. It is empty if the run left the target out. */
function resultOf(target: Target, results: Results): string {
  const { group, of, against, figure: only, atLeast = 0, atMost = Infinity, highest } = target;
  const measured = results[group] ?? {};
  const values = Object.entries(measured[of] ?? {})
    .filter(([figure]) => figure === (only ?? figure))
    .map(([figure, { median }]) => ({
      label: only ? '' : (/^(\w+) MiB\/s$/.exec(figure)?.[1] ?? ''),
      value: median / Math.max(...(against?.map((other) => measured[other]?.[figure]?.median ?? Number.NaN) ?? [1])),
    }));
  if (values.length === 0 || values.some(({ value }) => Number.isNaN(value))) return '';
  const shown = highest ? values.toSorted((a, b) => b.value - a.value).slice(0, 1) : values;
  const result = shown.map(({ label, value }) => `${value.toFixed(2)}${against ? '×' : ''} ${label}`.trim()).join(', ');
  return values.every(({ value }) => value >= atLeast && value <= atMost) ? result : `**${result}, missed**`;
}

/** A row for each target that was measured: the work, the target, and the result of each run. */
export function targetRows(runs: Results[]): string[][] {
  return TARGETS.flatMap((target) => {
    const { work, against, atLeast, atMost, aim } = target;
    const unit = against ? '×' : '';
    const bound = `${atLeast ? `≥ ${atLeast}` : `≤ ${atMost}`}${unit}${aim ? `, aim ${aim}${unit}` : ''}`;
    const results = runs.map((run) => resultOf(target, run));
    return results.some(Boolean) ? [[work, bound, ...results]] : [];
  });
}
