/** Neighbouring rows may be alike because they follow each other in time, or only because the file is sorted. */
import { sharedFloat64 } from '../../shared/arrays';
import type { Interval } from '../../shared/figures';
import { autocorrelation, plainlyUncorrelated, type Steps, stepsOf } from '../../stats/column/serial';
import { levelText, type TextColumn } from '../../table/table';
import type { ListedColumn, Selection } from '../selection/sample';
import { roleOf, ticks } from './roles';

export interface RowOrder {
  /** A column of times runs in order. */
  readonly timed: boolean;
  /** The file is sorted by an amount, which gives every column that goes with it a trend. */
  readonly sorted: boolean;
  /** The categories that it is sorted by: for each such column, labels for the selection's rows that stay the same for runs. */
  readonly keys: readonly Float64Array[];
}

/** A weaker correlation hardly changes a p-value. */
const LEAST_CORRELATION = 0.3;
const LEAST_RUN = 3;
const LONG_RUN = 8;
const MOST_KEYS = 6;
/** The order of most columns is ruled out by their first rows. */
const FIRST_ROWS = 300;

const oneWay = ({ up, down }: Pick<Steps, 'up' | 'down'>, exceptions = 0): boolean =>
  Math.min(up, down) <= exceptions * (up + down);

/** Sorted but for a few strays, or sorted afresh in each of several parts, each of which jumps back to its start. */
function isSorted(steps: Steps): boolean {
  return (
    oneWay(steps, 0.02) ||
    (oneWay(steps, 0.12) && Math.min(steps.rise, steps.fall) >= 0.4 * Math.max(steps.rise, steps.fall))
  );
}

function datesOf(column: TextColumn, rows: Int32Array): number[] {
  return Array.from(rows, (row) =>
    column.codes[row - 1] < 0 ? NaN : Date.parse(levelText(column, column.codes[row - 1])),
  );
}

function picked(cells: ArrayLike<number>, rows: Int32Array, into: Float64Array): Float64Array {
  for (let i = 0; i < rows.length; i++) into[i] = cells[rows[i] - 1];
  return into;
}

function inRuns({ up, down }: Steps, length: number): boolean {
  return LEAST_RUN * (up + down + 1) <= length;
}

/** Whether each label keeps to one run, or the runs are long. Short ones that come and go would explain any series. */
function sortsRows(labels: Float64Array): boolean {
  const starts = labels.filter((label, i) => !Object.is(label, labels[i - 1]));
  const least = starts.length <= 1.2 * new Set(starts).size ? LEAST_RUN : LONG_RUN;
  return starts.length > 1 && least * starts.length <= labels.length;
}

export function rowOrderOf({ tables: [table], rows }: Selection): RowOrder {
  const first = rows.subarray(0, FIRST_ROWS);
  const scratch = new Float64Array(first.length);
  const keys: Float64Array[] = [];
  let [timed, sorted] = [false, false];
  for (const column of table.columns) {
    const dated = column.kind === 'text' && column.holds === 'dates or times';
    const cells = column.kind === 'text' ? column.codes : column.values;
    const start = stepsOf(dated ? datesOf(column, first) : picked(cells, first, scratch));
    if (!oneWay(start, 0.25) && !inRuns(start, first.length)) continue;
    const role = column.kind === 'text' ? 'code' : roleOf(column).role;
    // Dates that cannot be parsed, as those with the day first, make no steps and are taken to be in order.
    if (dated || role === 'time') timed ||= oneWay(start, 0.25);
    else if (role === 'measurement' || (role === 'discrete' && !inRuns(start, first.length))) {
      if (sorted || !oneWay(start, 0.12)) continue;
      const values = picked(cells, rows, new Float64Array(rows.length));
      sorted = isSorted(stepsOf(values)) && !ticks(values);
    } else if (keys.length < MOST_KEYS && inRuns(start, first.length)) {
      const labels = picked(cells, rows, sharedFloat64(rows.length));
      if (sortsRows(labels)) keys.push(labels);
    }
  }
  return { timed, sorted: sorted && !timed, keys };
}

function sortedWithin(values: ListedColumn['values'], runs: Float64Array): boolean {
  let [up, down] = [0, 0];
  for (let i = 1; i < values.length; i++) {
    if (runs[i] !== runs[i - 1]) continue;
    up += Number(values[i] > values[i - 1]);
    down += Number(values[i] < values[i - 1]);
  }
  return oneWay({ up, down });
}

/** The autocorrelation of values in the file's order, if it is plain at the level and no sorting explains it. */
export function serialCorrelation(
  values: Float64Array,
  clip: Interval,
  order: RowOrder,
  level: number,
): number | undefined {
  if (order.sorted || plainlyUncorrelated(values, clip)) return undefined;
  const { correlation, p } = autocorrelation(values, clip);
  if (correlation < LEAST_CORRELATION || p > level) return undefined;
  if (!order.timed && (isSorted(stepsOf(values)) || order.keys.some((runs) => sortedWithin(values, runs))))
    return undefined;
  const explains = (runs: Float64Array): boolean => {
    const within = autocorrelation(values, clip, runs);
    return within.correlation < LEAST_CORRELATION || within.p > Math.max(level, 0.002);
  };
  return order.keys.some(explains) ? undefined : correlation;
}
