import type { KeysetInfo } from '@acs/crypto/internal';
import { printable } from '@acs/format/errors';

/** Lines up rows: the first column to the left, and the others to the right. */
export function formatTable(rows: (string | number)[][]): string[] {
  const cells = rows.map((row) => row.map((cell) => printable(String(cell))));
  const widths: number[] = [];
  for (const row of cells)
    for (const [column, cell] of row.entries()) widths[column] = Math.max(cell.length, widths[column] ?? 0);
  const pad = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[0] ?? 0) : cell.padStart(widths[column] ?? 0);
  return cells.map((row) => row.map(pad).join('  '));
}

/** A keyset's revision, and the state of each key. */
export function formatKeyset({ revision, primary, keys }: KeysetInfo): string[] {
  const rows = keys.map(({ id, retired }) => {
    if (id === primary) return [id, 'primary'];
    return [id, retired ? 'retired' : 'active'];
  });
  return formatTable([['revision', revision], ...rows]);
}

/** A number of objects, in words. */
export function formatObjectCount(count: number): string {
  return `${count} object${count === 1 ? '' : 's'}`;
}

/** A number of bytes as people read it. */
export function formatSize(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return `${(bytes / 1024 ** power).toFixed(power === 0 ? 0 : 1)} ${['B', 'KiB', 'MiB', 'GiB', 'TiB'][power]}`;
}
