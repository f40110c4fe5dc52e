/** Subtotals as SQL's ROLLUP and CUBE write them: rows with blank keys, wherever they stand in the table. */
import { range } from '../shared/arrays';
import { addRow, type ColumnSum, digitsMatchingRow, emptySums, measuredColumns, type Total } from './groupSums';
import { cellNumbers, rowLabeller } from './rowLabels';
import type { Column, NumberColumn } from './table';

const MOST_KEYS = 8;
const MOST_COLUMNS_SUMMED = 12;
/** With more patterns of blanks than a cube of five keys has, the blanks are just gaps. */
const MOST_PATTERNS = 32;

export function isBlank(column: Column, row: number): boolean {
  return column.kind === 'text' ? column.levelIds[row] < 0 : Number.isNaN(column.values[row]);
}

/** The index of a column's largest value by size. */
export function largestRow({ values }: NumberColumn): number {
  let [best, size] = [0, 0];
  for (let row = 0; row < values.length; row++) {
    if (!(Math.abs(values[row]) > size)) continue;
    [best, size] = [row, Math.abs(values[row])];
  }
  return best;
}

/** The sets of columns that may be the keys: the text columns, or the first columns up to one that has blanks. */
function keySets(columns: readonly Column[]): Column[][] {
  const first = columns.slice(0, MOST_KEYS);
  const hasNumbers = (keys: readonly Column[]): boolean => keys.some(({ kind }) => kind === 'number');
  const leading = first.map((_, last) =>
    first.slice(0, last + 1).filter((each) => each.kind === 'text' || !each.identifier || each.missing > 0),
  );
  return [
    columns.filter(({ kind }) => kind === 'text').slice(0, MOST_KEYS),
    ...leading.filter((keys, last) => first[last].missing > 0 && hasNumbers(keys)),
  ].filter((keys) => keys.some(({ missing }) => missing > 0));
}

/** The rows with the same blanks and the same other keys, and the sums of the rows that they may stand for. */
interface Group {
  readonly rows: readonly number[];
  readonly sums: readonly ColumnSum[];
}

/** A key that is truly blank gives a second row, which is data and belongs to the sum. */
function totalAmong({ rows, sums }: Group, measures: readonly NumberColumn[]): Total | undefined {
  for (const row of rows.length <= 2 ? rows : []) {
    const group = sums.map((sum) => ({ ...sum }));
    for (const other of rows) if (other !== row) addRow(group, measures, other);
    const digits = digitsMatchingRow(measures, row, group, true);
    if (digits !== undefined) return { row, digits };
  }
  return undefined;
}

function exceedsGroup({ rows: [row], sums }: Group, measures: readonly NumberColumn[]): boolean {
  return 2 * measures.filter(({ values }, i) => values[row] > sums[i].high).length >= measures.length;
}

function totalsBy(keys: readonly Column[], measures: readonly NumberColumn[], rowCount: number): Total[] {
  const blanksAt = (row: number): number => keys.reduce((bits, key, i) => bits | (Number(isBlank(key, row)) << i), 0);
  // A sum is larger than its parts, which rules out most tables with gaps at once.
  if (!measures.some((measure) => blanksAt(largestRow(measure)) > 0)) return [];
  const blanks = Int32Array.from(range(rowCount), blanksAt);
  // A pattern's number is greater than that of any pattern within it.
  const patterns = [...new Set(blanks)].filter((bits) => bits > 0).sort((a, b) => a - b);
  if (patterns.length > MOST_PATTERNS) return [];
  const totals = new Map<number, number>();
  let candidates = 0;
  for (const pattern of patterns) {
    const labelOf = rowLabeller(keys.filter((_, i) => !(pattern & (1 << i))).map(cellNumbers));
    const own = new Map<number, number[]>();
    blanks.forEach(
      (bits, row) => bits === pattern && (own.get(labelOf(row))?.push(row) ?? own.set(labelOf(row), [row])),
    );
    const sums = new Map([...own.keys()].map((label) => [label, emptySums(measures.length)]));
    blanks.forEach((bits, row) => {
      const group = bits !== pattern && (bits & ~pattern) === 0 && !totals.has(row) && sums.get(labelOf(row));
      if (group) addRow(group, measures, row);
    });
    const groups = [...own].map(([label, rows]) => ({ rows, sums: sums.get(label) ?? [] }));
    const matches = groups.map((group) => totalAmong(group, measures));
    const grand = pattern === 2 ** keys.length - 1;
    const proven = grand ? totals.size > 0 : 2 * matches.filter(Boolean).length > groups.length;
    groups.forEach((group, i) => {
      candidates += group.rows.length;
      const match = matches[i];
      if (match) totals.set(match.row, match.digits);
      // Each group has one subtotal, so a lone row is that, though a misspelt key or a lost row spoils its sum.
      else if (proven && group.rows.length === 1 && (grand || exceedsGroup(group, measures)))
        totals.set(group.rows[0], 0);
    });
  }
  return 2 * totals.size >= candidates ? [...totals].map(([row, digits]) => ({ row, digits })) : [];
}

/** The rows with blank keys that hold the sums of the rows which share their other keys, if most such rows do. */
export function rolledUpRows(columns: readonly Column[], rowCount: number): Total[] {
  const found = keySets(columns).map((keys) => {
    const measures = measuredColumns(columns.filter((column) => !keys.includes(column)));
    return totalsBy(keys, measures.slice(-MOST_COLUMNS_SUMMED), rowCount);
  });
  return (found.sort((a, b) => b.length - a.length).at(0) ?? []).sort((a, b) => a.row - b.row);
}
