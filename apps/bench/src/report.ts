import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { GiB } from './group.js';
import { groups } from './groups.js';
import type { GroupResult, Results, Summary } from './run.js';
import { targetRows } from './targets.js';

/** Results by the major version of Node that gave them, as in `Node 20`. */
type Runs = Record<string, Results>;

/** The name of this process's run. */
export const NODE: string = `Node ${Number.parseInt(process.versions.node, 10)}`;

const inDocs = (name: string): URL => new URL(`../../../docs/${name}`, import.meta.url);
const number = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 3 });
const medianAndRange = (summary: Summary | undefined): string =>
  summary ? `${number(summary.median)} (${number(summary.min)} to ${number(summary.max)})` : '';

function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** A row for each contender in each run. A lone contender has a row for each figure, of which there may be many. */
function figuresTable(runs: [node: string, group: GroupResult][]): string {
  const contenders = Object.entries(runs[0]?.[1] ?? {});
  const [name, first] = contenders[0] ?? ['', {}];
  if (contenders.length === 1) {
    const inEachRun = (figure: string): string[] => runs.map(([, group]) => medianAndRange(group[name]?.[figure]));
    const rows = Object.keys(first).map((figure) => [figure, ...inEachRun(figure)]);
    return table([name, ...runs.map(([node]) => node)], rows);
  }
  const rows = runs.flatMap(([node, group]) =>
    Object.entries(group).map(([label, figures]) => [label, node, ...Object.values(figures).map(medianAndRange)]),
  );
  return table(['', 'On', ...Object.keys(first)], rows);
}

/** The targets and every figure, as Markdown. */
export function tables(runs: Runs): string {
  const sections = Object.entries(groups).flatMap(([name, { title }]) => {
    const measured = Object.entries(runs)
      .map(([node, results]): [string, GroupResult] => [node, results[name] ?? {}])
      .filter(([, group]) => Object.keys(group).length > 0);
    return measured.length > 0 ? [`### ${title}\n\n${figuresTable(measured)}`] : [];
  });
  const targets = table(['Work', 'Target', ...Object.keys(runs)], targetRows(Object.values(runs)));
  return ['## Targets', targets, '## Figures', ...sections].join('\n\n');
}

/** Bars of each library's speed on streams. */
function chart(streams: GroupResult): string {
  const bars = Object.entries(streams).filter(([label]) => label !== 'ACS, heap kept');
  const top = Math.max(...bars.flatMap(([, figures]) => Object.values(figures).map(({ median }) => median)));
  const rows = bars.flatMap(([label, figures], row) => [
    `<text x="160" y="${62 + row * 44}" text-anchor="end">${label}</text>`,
    ...Object.values(figures).map(({ median }, index) => {
      const width = Math.round((median / top) * 440);
      const y = 42 + row * 44 + index * 17;
      const paint = `fill="${label.startsWith('ACS') ? '#2563eb' : '#64748b'}" opacity="${index ? 0.55 : 1}"`;
      return `<rect x="170" y="${y}" width="${width}" height="15" ${paint}/><text x="${176 + width}" y="${y + 12}">${number(median)}</text>`;
    }),
  ]);
  const title = 'MiB a second: encrypt (dark) and decrypt (light)';
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 670 ${48 + bars.length * 44}" font-family="sans-serif" font-size="13" fill="#0f172a">`,
    `<title>${title}</title><rect width="100%" height="100%" rx="8" fill="#f8fafc"/>`,
    `<text x="170" y="26" font-weight="bold">${title}</text>`,
    ...rows,
    '</svg>\n',
  ].join('\n');
}

/** Puts the groups that were measured into the docs. Other groups and runs stay, if they came from the same kind of machine. */
export function save(fresh: Results): void {
  const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${Math.round(totalmem() / GiB)} GiB, ${process.platform}`;
  const earlier: { machine?: string; runs?: Runs } = JSON.parse(readFileSync(inDocs('performance.json'), 'utf8'));
  const kept = (earlier.machine === machine && earlier.runs) || {};
  const runs = Object.fromEntries(Object.entries({ ...kept, [NODE]: { ...kept[NODE], ...fresh } }).sort());
  writeFileSync(inDocs('performance.json'), `${JSON.stringify({ machine, runs }, null, 1)}\n`);
  const streams = Object.values(runs)[0]?.streams;
  if (streams) writeFileSync(inDocs('performance.svg'), chart(streams));
  const page = readFileSync(inDocs('performance.md'), 'utf8');
  const measured = `<!-- measured -->\n\nMeasured on: ${machine}.\n\n${tables(runs)}\n\n<!-- /measured -->`;
  writeFileSync(
    inDocs('performance.md'),
    page.replace(/<!-- measured -->.*<!-- \/measured -->/s, () => measured),
  );
}
