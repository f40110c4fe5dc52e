/** Whether a row's figures sum up other rows, and how much that proves. */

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
