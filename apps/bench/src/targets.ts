import type { GroupResult } from './run.js';

/** A bound on one figure, or on its ratio to the best of some others in the same group. */
interface Target {
  work: string;
  group: string;
  of: string;
  against?: string[];
  atLeast?: number;
  atMost?: number;
  /** Shows only the highest of its figures. */
  highest?: boolean;
}

const LIMIT = ['Bare AES-GCM loop', 'Bare loop, heap kept'];

const TARGETS: Target[] = [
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
  { work: 'The command, to age', group: 'command', of: 'acs', against: ['age'], atLeast: 0.6 },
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
  { work: 'Column values, to @47ng/cloak', group: 'fields', of: 'ACS', against: ['@47ng/cloak'], atLeast: 1.5 },
  {
    work: "A backfill's time a row, and its memory, at ten times the rows",
    group: 'backfill',
    of: '300,000 rows',
    against: ['30,000 rows'],
    atMost: 1.1,
  },
  // Linear work gives 10, and quadratic work 100.
  { work: "A parser's time at ten times the input", group: 'linear', of: 'Times as long', atMost: 20, highest: true },
];

/** A row for each target that was measured: the work, the target, the result, and whether it is met. */
export function targetRows(results: Record<string, GroupResult>): string[][] {
  return TARGETS.flatMap(({ work, group, of, against, atLeast = 0, atMost = Infinity, highest }) => {
    const measured = results[group] ?? {};
    const values = Object.entries(measured[of] ?? {}).map(([figure, { median }]) => ({
      label: /^(\w+) MiB\/s$/.exec(figure)?.[1] ?? '',
      value: median / Math.max(...(against?.map((other) => measured[other]?.[figure]?.median ?? Number.NaN) ?? [1])),
    }));
    if (values.length === 0 || values.some(({ value }) => Number.isNaN(value))) return [];
    const unit = against ? '×' : '';
    const shown = highest ? values.toSorted((a, b) => b.value - a.value).slice(0, 1) : values;
    const result = shown.map(({ label, value }) => `${value.toFixed(2)}${unit} ${label}`.trim()).join(', ');
    const met = values.every(({ value }) => value >= atLeast && value <= atMost);
    return [[work, `${atLeast ? `≥ ${atLeast}` : `≤ ${atMost}`}${unit}`, result, met ? 'yes' : '**no**']];
  });
}
