/** A summary of replicates that an export repeats on each replicate's row, as a mean, a deviation or a fold change is. */
import { roleOf } from './roles';
import type { ColumnSample } from './rule';

/** With fewer runs, their equal lengths may be chance. */
const LEAST_RUNS = 8;
/** Most runs must have a value of their own, which the levels of a design have not. */
const LEAST_DISTINCT = 0.5;
const MOST_COLUMNS = 100;

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}

/** Whether some measurement differs between the two rows, so that they are replicates and not one row twice. */
function differ({ table }: ColumnSample, a: number, b: number): boolean {
  return table.columns
    .slice(0, MOST_COLUMNS)
    .some(
      (column) =>
        column.kind === 'number' &&
        Math.abs(column.values[a - 1] - column.values[b - 1]) > 0 &&
        roleOf(column, table).role === 'measurement',
    );
}

/**
 * How many neighbouring rows share each value, where that is the same throughout; else 1. A series may hold a value
 * for a while, and a panel allows for its units, so neither has replicates.
 */
export function replicatesIn(sample: ColumnSample): number {
  const { values, rows, weighting, timeline } = sample;
  if (weighting || timeline) return 1;
  const starts: number[] = [];
  let size = 0;
  for (let start = 0, end = 1; start < values.length && size !== 1; start = end++) {
    if (Number.isNaN(values[start])) continue;
    while (values[end] === values[start]) end++;
    size = commonDivisor(end - start, size);
    starts.push(start);
  }
  if (size < 2 || starts.length < LEAST_RUNS) return 1;
  if (new Set(starts.map((start) => values[start])).size < LEAST_DISTINCT * starts.length) return 1;
  return starts.slice(0, LEAST_RUNS).some((start) => differ(sample, rows[start], rows[start + 1])) ? size : 1;
}

/** The sample with a gap in all but the first row of each set of replicates. Its mean and skewness stay the same. */
export function onceEach(sample: ColumnSample, replicates: number): ColumnSample {
  let seen = 0;
  const values = sample.values.map((value) => (Number.isNaN(value) || seen++ % replicates > 0 ? NaN : value));
  return { ...sample, values };
}
