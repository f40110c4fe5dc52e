/**
 * Checks that the labelled rows under a table really are totals. A label such as "Total" or "Average" is not enough,
 * since it may name an ordinary last row.
 */
import { durationSeconds } from '../cells/durationText';
import { readWritten } from '../cells/written';
import {
  addValue,
  digitsMatchingStatistic,
  digitsMatchingSum,
  emptySums,
  measuredColumns,
  type ColumnSum,
} from '../groupSums';
import { verdictOf, type Rules } from '../rules';
import type { NumberColumn, Table } from '../table';
import { summaryLabel } from './footer';
import type { TextRecord } from './records';

/** A figure at the foot, beside what its column holds. */
interface FootFigure {
  readonly value: number;
  readonly column: NumberColumn;
  readonly above: ColumnSum;
}

interface Foot {
  readonly records: readonly TextRecord[];
  readonly table: Table;
  /** The field of each of the table's columns. */
  readonly fields: readonly number[];
  /** The numbers in those records, leaving out constant columns. */
  readonly figures: readonly FootFigure[];
}

function medianOf({ column, above: { count } }: FootFigure): number {
  // NaN sorts last.
  const sorted = column.values.toSorted();
  return (sorted[(count - 1) >> 1] + sorted[count >> 1]) / 2;
}

function deviationOf({ column, above: { count, sum } }: FootFigure): number {
  const squares = column.values.reduce((total, value) => total + ((value - sum / count) ** 2 || 0), 0);
  return Math.sqrt(squares / (count - 1));
}

/** The digits in which the figures agree with a statistic of their columns. */
function matchingDigits({ figures }: Foot, statistic: (figure: FootFigure) => number): number {
  return figures.reduce(
    (sum, each) => sum + (digitsMatchingStatistic(each.value, statistic(each), each.above) ?? 0),
    0,
  );
}

function isLabelled({ records }: Foot, label: RegExp): boolean {
  return records.some((record) => label.test(summaryLabel(record) ?? ''));
}

/**
 * A value over this many times the largest in its column is taken for a total, even of rows that the file does not
 * list.
 */
const LEAST_TOTAL_RATIO = 2;
const FEWEST_ROWS_FOR_RATIO = 5;

function breaksPattern({ records, table, fields }: Foot): boolean {
  return table.columns.some((column, index) =>
    records.every((record) => {
      const cell = record.cells[fields[index]] ?? '';
      return cell === '' ? column.missing === 0 : column.kind === 'number' && cell === summaryLabel(record);
    }),
  );
}

function isSum({ value, above }: FootFigure): boolean {
  return value !== above.high && digitsMatchingSum(value, above, true) !== undefined;
}

function farExceedsRows({ value, above: { count, low, high } }: FootFigure): boolean {
  return count >= FEWEST_ROWS_FOR_RATIO && Math.abs(value) > LEAST_TOTAL_RATIO * Math.max(high, -low);
}

const PROOFS: Rules<Foot, true> = [
  ['a blank line sets it apart', ({ records }) => records[0].afterBlank, true],
  ['it lacks a cell that every row has, or has its label among numbers', breaksPattern, true],
  ['it holds a sum', ({ figures }) => figures.some(isSum), true],
  ['it dwarfs every row', ({ figures }) => figures.some(farExceedsRows), true],
  ['it holds a mean', (foot) => matchingDigits(foot, ({ above }) => above.sum / above.count) > 0, true],
  ['it holds a median', (foot) => isLabelled(foot, /^median/i) && matchingDigits(foot, medianOf) > 0, true],
  ['it holds a standard deviation', (foot) => isLabelled(foot, /dev/i) && matchingDigits(foot, deviationOf) > 0, true],
];

const MOST_COLUMNS_COMPARED = 12;

function valueOf(cell: string, { notation }: NumberColumn): number {
  const written = readWritten(cell);
  if (!written) return durationSeconds(cell) ?? parseFloat(cell);
  return notation.includes('decimal commas') ? written.withComma : written.withPoint;
}

/** Whether the labelled `records` under a table are proven to sum it up. */
export function areTotalsOf(records: readonly TextRecord[], table: Table, fields: readonly number[]): boolean {
  const figures = measuredColumns(table.columns)
    .slice(-MOST_COLUMNS_COMPARED)
    .flatMap((column) => {
      const [above] = emptySums(1);
      for (const value of column.values) addValue(above, value);
      const field = fields[table.columns.indexOf(column)];
      const values = records.map(({ cells }) => valueOf(cells[field] ?? '', column)).filter(Boolean);
      return above.low < above.high ? values.map((value) => ({ value, column, above })) : [];
    });
  return verdictOf(PROOFS, { records, table, fields, figures }) ?? false;
}
