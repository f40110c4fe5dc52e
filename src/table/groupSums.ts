/** Whether a row's figures sum up other rows, and how much that proves. */
import type { Column, NumberColumn } from './table';

/** What a column holds in some rows. */
export interface ColumnSum {
  count: number;
  sum: number;
  low: number;
  high: number;
}

export function emptySums(columns: number): ColumnSum[] {
  return Array.from({ length: columns }, () => ({ count: 0, sum: 0, low: Infinity, high: -Infinity }));
}

export function addValue(into: ColumnSum, value: number): void {
  if (Number.isNaN(value)) return;
  into.count++;
  into.sum += value;
  if (value < into.low) into.low = value;
  if (value > into.high) into.high = value;
}

export function addSums(into: readonly ColumnSum[], more: readonly ColumnSum[]): void {
  into.forEach((column, index) => {
    const { count, sum, low, high } = more[index];
    column.count += count;
    column.sum += sum;
    column.low = Math.min(column.low, low);
    column.high = Math.max(column.high, high);
  });
}

/** What adding doubles may lose, as a share of the sum. */
export const FLOAT_TOLERANCE = 1e-9;
/** What the rounding of the addends may cost, as a share of the sum. */
const ROUNDING_TOLERANCE = 2e-3;

/** A unit of a value's last decimal. */
function stepOf(value: number): number {
  return Math.max(10 ** -(String(value).split('.')[1]?.length ?? 0), FLOAT_TOLERANCE * Math.abs(value));
}

/**
 * How many digits of evidence a match gives. A match by chance has odds of about `step / size`, so one digit proves
 * nothing.
 */
function evidenceDigits(size: number, step: number): number {
  return Math.max(0, Math.floor(Math.log10(size / step)));
}

/** How many digits of evidence there are that a value is the column's sum; undefined where it is not the sum. */
export function digitsMatchingSum(
  value: number,
  { count, sum, low, high }: ColumnSum,
  rounded: boolean,
): number | undefined {
  const [size, gap] = [Math.abs(value), Math.abs(value - sum)];
  if (gap > (rounded ? ROUNDING_TOLERANCE : FLOAT_TOLERANCE) * size) return undefined;
  const step = stepOf(value);
  if (gap > (step * Math.sqrt(count + 1)) / 2) return undefined;
  // A value that equals one of the summed values may just be a repeated row, so it is no evidence.
  return value === low || value === high ? 0 : evidenceDigits(size, Math.max(step, 2 * gap));
}

/**
 * How many digits of evidence there are that a value is a statistic of the column, such as its mean, perhaps rounded.
 */
export function digitsMatchingStatistic(value: number, figure: number, { low, high }: ColumnSum): number | undefined {
  const step = stepOf(value);
  return Math.abs(value - figure) <= (0.5 + FLOAT_TOLERANCE) * step ? evidenceDigits(high - low, step) : undefined;
}

export function measuredColumns(columns: readonly Column[]): NumberColumn[] {
  return columns.filter((column): column is NumberColumn => column.kind === 'number' && !column.identifier);
}

/** Rows that look like totals, as indices, and why. */
export interface Suspects {
  readonly rows: readonly number[];
  readonly reason: string;
  /** The column whose labels mark them, if one does. */
  readonly column?: string;
}

/** A row that holds sums, and how many digits prove it. */
export interface Total {
  readonly row: number;
  readonly digits: number;
}

export function totalDigits(totals: readonly Total[]): number {
  return totals.reduce((sum, { digits }) => sum + digits, 0);
}

/** The digits that must agree in one row, unless all its figures do. */
export const LEAST_DIGITS_IN_ROW = 2;

/**
 * In how many digits a row matches a group's sums; undefined where too few of its numbers match. A labelled row is
 * judged more leniently: rounded sums and means count, and only a third of its numbers must match, since the rest may
 * be ratios.
 */
export function digitsMatchingRow(
  measures: readonly NumberColumn[],
  row: number,
  group: readonly ColumnSum[],
  labelled: boolean,
): number | undefined {
  let [compared, agreeing, digits] = [0, 0, 0];
  group.forEach((column, index) => {
    const value = measures[index].values[row];
    const constant = column.count > 1 && column.low === column.high;
    if (!value || constant) return;
    compared++;
    const proof =
      digitsMatchingSum(value, column, labelled) ??
      (labelled && column.count > 1 ? digitsMatchingStatistic(value, column.sum / column.count, column) : undefined);
    if (proof === undefined) return;
    agreeing++;
    digits += proof;
  });
  const enough = labelled ? 3 * agreeing >= compared : 2 * agreeing > compared;
  return agreeing > 0 && (agreeing === compared || (enough && digits >= LEAST_DIGITS_IN_ROW)) ? digits : undefined;
}

export function addRow(group: readonly ColumnSum[], measures: readonly NumberColumn[], row: number): void {
  for (let index = 0; index < group.length; index++) addValue(group[index], measures[index].values[row]);
}
