import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { GiB } from './group.js';
import { groups } from './groups.js';
import type { GroupResult, Summary } from './run.js';
import { targetRows } from './targets.js';

type Results = Record<string, GroupResult>;

const inDocs = (name: string): URL => new URL(`../../../docs/${name}`, import.meta.url);
const number = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 3 });
const medianAndRange = ({ median, min, max }: Summary): string =>
  `${number(median)} (${number(min)} to ${number(max)})`;

function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** A row for each contender. A lone contender has a row for each figure, of which there may be many. */
function figuresTable(group: GroupResult): string {
  const contenders = Object.entries(group);
  const [name, first] = contenders[0] ?? ['', {}];
  if (contenders.length === 1) {
    const rows = Object.entries(first).map(([figure, summary]) => [figure, medianAndRange(summary)]);
    return table(['', name], rows);
  }
  const rows = contenders.map(([label, figures]) => [label, ...Object.values(figures).map(medianAndRange)]);
  return table(['', ...Object.keys(first)], rows);
}

/** The targets and every figure, as Markdown. */
export function tables(results: Results): string {
  const sections = Object.entries(groups).flatMap(([name, { title }]) => {
    const group = results[name] ?? {};
    return Object.keys(group).length > 0 ? [`### ${title}\n\n${figuresTable(group)}`] : [];
  });
  return [
    '## Targets',
    table(['Work', 'Target', 'Measured', 'Met'], targetRows(results)),
    '## Figures',
    ...sections,
  ].join('\n\n');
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

/** Puts the groups that were measured into the docs. The others stay, if they came from the same kind of machine. */
export function save(fresh: Results): void {
  const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${Math.round(totalmem() / GiB)} GiB, ${process.platform}, Node ${process.versions.node}`;
  const earlier: { machine?: string; results?: Results } = JSON.parse(readFileSync(inDocs('performance.json'), 'utf8'));
  const results = { ...(earlier.machine === machine && earlier.results), ...fresh };
  writeFileSync(inDocs('performance.json'), `${JSON.stringify({ machine, results }, null, 1)}\n`);
  if (results.streams) writeFileSync(inDocs('performance.svg'), chart(results.streams));
  const page = readFileSync(inDocs('performance.md'), 'utf8');
  const measured = `<!-- measured -->\n\nMeasured on: ${machine}.\n\n${tables(results)}\n\n<!-- /measured -->`;
  writeFileSync(
    inDocs('performance.md'),
    page.replace(/<!-- measured -->.*<!-- \/measured -->/s, () => measured),
  );
}
